"""Pictures as plain data, and how to turn them into SVG. Nothing here knows of widgets."""
