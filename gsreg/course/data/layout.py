"""Cutting the table out of a file's rows, and lining its values up under its names."""

import re
from itertools import pairwise

import numpy as np

from .ending import first_table, start_of_legend, without_notes
from .grid import SAMPLE_ROWS, Grid
from .header import find_header
from .numbers import is_number
from .options import Reading, StrayLines

RULE = re.compile(r"[-–—=_ ]*")  # a line drawn under the names
EUROSTAT_CORNER = re.compile(
    r"(?i)[\w,]*(geo|time)\w*\\\w+|[\w,]+\\(geo|time)\w*"
)  # such as unit,geo\time
CORNER_ROWS = 10  # in which to look for it
LEGEND_WIDTH = 2  # a code and its meaning


def split_table(grid: Grid, reading: Reading) -> tuple[list[str], Grid]:
    """Return the column names ("" for an empty column with none) and the rows of data."""
    if not len(grid):
        raise ValueError("The file is empty.")
    if grid.sep == " ":
        _drop_label_of_names(grid[:SAMPLE_ROWS])
    corner = grid.cells[:CORNER_ROWS, 0]
    reading.is_eurostat = any(EUROSTAT_CORNER.fullmatch(str(cell)) for cell in corner)

    if reading.header_line == 0:
        header = [""] * grid.cells.shape[1]
        header_width = _commonest(grid.widths)
        body = grid
    else:
        row = _header_row(grid, reading)
        header = [" ".join(str(cell).split()) for cell in grid.cells[row]]
        header_width = grid.widths[row]
        body = grid[row + 1 :]
    if len(body) and all(RULE.fullmatch(str(cell)) for cell in body.cells[0]):
        body = body[1:]
    if not len(body):
        raise ValueError(f"{grid.quote(-1)} has the column names, but no data follow.")

    body = first_table(body, header, reading)
    body = without_notes(body, reading)
    _check_for_repeated_names(body, header)
    if body.sep is not None:
        if _has_row_names(body, header_width):
            header = ["", *header[:-1]]
            header_width += 1
        _check_widths(body, header, header_width)
    return _name_columns(header, body), body


def _header_row(grid: Grid, reading: Reading) -> int:
    if reading.header_line is None:
        top = grid[:SAMPLE_ROWS]
        # Under a short table, a legend would hide which columns are in use.
        above = top[: start_of_legend(top, reading)]
        is_wider_than_legend = len(above.filled_cells(-1)) > LEGEND_WIDTH
        return find_header(above if is_wider_than_legend else top, reading)
    if reading.header_line not in grid.lines:
        raise ValueError(f"header_line={reading.header_line!r} is not a line with anything on it.")
    return int(np.searchsorted(grid.lines, reading.header_line))


def _commonest(widths: np.ndarray) -> int:
    return int(np.bincount(widths).argmax())


def _drop_label_of_names(top: Grid) -> None:
    """In "Data: y x" above two columns of numbers, the first word names no column."""
    for row in np.flatnonzero(np.diff(top.widths) == -1):
        if top.cells[row, 0].endswith(":") and is_number(top.cells[row + 1, 0]):
            top.cells[row] = [*top.cells[row, 1:], ""]
            top.widths[row] -= 1


def _check_for_repeated_names(body: Grid, header: list[str]) -> None:
    named = [index for index, name in enumerate(header) if name]
    if len(named) < 2:
        return
    repeats = np.all([body.cells[:, index] == header[index] for index in named], axis=0)
    if repeats.any():
        first = int(repeats.argmax())
        raise StrayLines(f"{body.quote(first)} repeats the names.", body.lines[repeats])


def _has_row_names(body: Grid, header_width: int) -> bool:
    """R's write.table starts each row with a name, and the header with nothing."""
    if (body.widths != header_width + 1).any() or (body.cells[:, header_width] == "").any():
        return False
    if len(set(body.cells[:, 0])) < len(body):
        return False
    if body.sep != "," or body.starts_quoted:
        return True
    # The value too many may be the second half of a number, such as 2,5 or 1,250.
    top = body.cells[:SAMPLE_ROWS]
    return not all(_may_split_a_number(row) for row in top)


def _may_split_a_number(cells: np.ndarray) -> bool:
    return any(is_number(f"{left},{right}") for left, right in pairwise(cells))


def _check_widths(body: Grid, header: list[str], header_width: int) -> None:
    """A value too many or too few moves its neighbours into the wrong columns."""
    named = max((index + 1 for index, name in enumerate(header) if name), default=header_width)
    fits = (named <= body.widths) & (body.widths <= header_width)
    usual = _commonest(body.widths)
    if usual > header_width:  # each row may end with a separator
        fits |= (body.widths == usual) & (body.cells[:, header_width:] == "").all(axis=1)
    if fits.all():
        return
    row = int(fits.argmin())
    count = np.count_nonzero(~fits)
    cause = f"{body.quote(row)} has {body.widths[row]} values where {header_width} were expected"
    cause += f", and {count - 1} more line(s) do not fit." if count > 1 else "."
    mend = (
        f"A value that contains {body.sep!r} needs quotation marks, and an empty one still needs "
        "its separator. Mend the file, or pass the right sep= or header_line=."
    )
    if count > max(len(body) / 2, 1):  # too many to be strays
        raise ValueError(f"{cause} {mend}")
    raise StrayLines(cause, body.lines[~fits], mend)


def _name_columns(header: list[str], body: Grid) -> list[str]:
    names: list[str] = []
    given = set(header)
    taken = set()
    for index, name in enumerate(header):
        if name or (body.cells[:, index] != "").any():
            stem = name or f"column {index + 1}"
            name = stem
            copies = 0
            while name in taken or (name != header[index] and name in given):
                copies += 1
                name = f"{stem}.{copies}"
            taken.add(name)
        names.append(name)
    return names
