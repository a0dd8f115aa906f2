"""`python -m safeviz` is the `safeviz` command."""

from safeviz.command import main

if __name__ == "__main__":
    raise SystemExit(main())
