"""The gsreg command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version

from gsreg.cli import homework, lab, progress
from gsreg.cli.common import CommandError

INTERRUPTED = 130  # what a shell reports for a program stopped by Ctrl-C


def main(argv: Sequence[str] | None = None) -> int:
    """Run one subcommand and return its exit code."""
    # Without it, jsonschema skips a slow grammar for web addresses, which Jupyter never uses.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    parser = argparse.ArgumentParser(
        prog="gsreg", description="A notebook course on least squares.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"gsreg {version('gsreg')}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    lab.add_parser(subparsers)
    progress.add_parser(subparsers)
    homework.add_parser(subparsers)

    args, unparsed = parser.parse_known_args(argv)
    if "unparsed" in args:  # the subcommand reads these itself
        args.unparsed = unparsed
    elif unparsed:
        parser.error(f"unrecognized arguments: {' '.join(unparsed)}")

    try:
        return args.run(args)
    except (CommandError, OSError) as error:
        print(f"gsreg: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\ngsreg: interrupted", file=sys.stderr)
        return INTERRUPTED
