"""`python -m gsreg`, for when the gsreg command is not on the PATH."""

from gsreg.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
