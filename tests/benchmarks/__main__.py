"""Print the tables of docs/performance.md."""

import argparse
import importlib
import os
import platform

import numpy as np

NAMES = [
    "accuracy",
    "speed",
    "scaling",
    "lessons",
    "live",
    "grading",
    "faults",
    "loading",
    "install",
]

parser = argparse.ArgumentParser(prog="run.py benchmark", description=__doc__)
parser.add_argument("names", metavar="NAME", nargs="*", help=f"{', '.join(NAMES)} (default: all)")
names = parser.parse_args().names or NAMES
unknown = set(names) - set(NAMES)
if unknown:
    parser.error(f"unknown: {', '.join(sorted(unknown))}. Choose from {', '.join(NAMES)}.")
machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
print(f"{machine}, Python {platform.python_version()}, NumPy {np.__version__}\n")
for name in names:
    print(f"## {name}\n")
    importlib.import_module(f"tests.benchmarks.{name}").main()
