"""Data for the lessons."""

import pandas as pd

from .bundled import DATA_SETS, read_bundled

__all__ = ["load"]


def load(source: str) -> pd.DataFrame:
    """Return a bundled data set: "engel", "grunfeld", "longley" or "macrodata"."""
    if source not in DATA_SETS:
        raise ValueError(f"There is no data set {source!r}. Choose from {', '.join(DATA_SETS)}.")
    return read_bundled(source)
