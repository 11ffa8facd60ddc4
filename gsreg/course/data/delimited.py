"""Splitting a text file into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from .decoding import clean
from .grid import Grid, Row
from .numbers import is_number

SEPARATORS = "\t;|,"  # a tie goes to the one that is rarer inside a value
ONE_COLUMN = "\x1f"  # a separator that no line contains
SAMPLE_LINES = 200


def read_delimited(content: bytes, encoding: str, sep: str | None, skip: set[int]) -> Grid:
    lines = map(clean, io.TextIOWrapper(io.BytesIO(content), encoding, newline=None))
    sample = list(islice(lines, SAMPLE_LINES))
    if sample and (declared := re.fullmatch(r'"?sep=(.)"?\s*', sample[0], re.IGNORECASE)):
        sep, sample[0] = sep or declared[1], "\n"
    if sep and (len(sep) != 1 or sep in '"\r\n'):
        raise ValueError(f"sep={sep!r} must be one character, such as ',', ';', '\\t' or ' '.")
    sep = sep or _find_separator([line for n, line in enumerate(sample, 1) if n not in skip])
    kept = ("\n" if n in skip else line for n, line in enumerate(chain(sample, lines), 1))
    return Grid.from_rows(_split(kept, sep), sep)


def _split(lines: Iterable[str], sep: str) -> Iterator[Row]:
    if sep == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    # Without strict, an unclosed quotation mark would swallow the rest of the file.
    reader = csv.reader(lines, delimiter=sep, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, list(map(str.strip, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(
            f"Line {line} has a quotation mark that does not close at the end of a value, or a "
            f"value too long to read ({error}). Mend it, name the separator with sep=, "
            f"or leave the line out with skip_lines=[{line}]."
        ) from None


def _find_separator(sample: list[str]) -> str:
    """Choose the separator that leaves the most numbers whole, then the most even rows."""
    scores, has_header = {}, {}
    for sep in (*SEPARATORS, ONE_COLUMN, " "):
        rows: list[list[str]] = []
        with suppress(ValueError):  # the sample may end inside quotation marks
            rows.extend(cells for _, cells in _split(sample, sep) if any(cells))
        widths = Counter(len(row) for row in reversed(rows))
        width = max(widths, key=lambda w: (widths[w] * min(w, 3), w), default=1)
        if width > 1 or sep == ONE_COLUMN:
            even = [row for row in rows if len(row) == width]
            digits = sum(len(cell) for row in even for cell in row[:100] if is_number(cell))
            scores[sep] = (digits, len(even))
            has_header[sep] = even[:1] == rows[:1] or any(
                not re.search(r"\d,\d", sep.join(row)) for row in even
            )

    # "1,5" is two values under the names "x,y", and one value under the name "x".
    usual = [sep for sep in SEPARATORS if sep in scores]
    best = max(usual, key=scores.__getitem__, default=None)
    if best and has_header[best] and (scores[best][0] or not scores[ONE_COLUMN][0]):
        return best
    return max(scores, key=scores.__getitem__)
