"""`python -m safewalks.cli` is the `safewalks` command."""

from safewalks.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
