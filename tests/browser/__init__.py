"""Tests that drive Chromium. A package, so that its browser closes when they are done."""
