"""Finding the table among a file's rows: titles above it, its names, notes and totals below."""

import re

import numpy as np
import pandas as pd

from .grid import Grid
from .numbers import MISSING, is_number

SAMPLE_ROWS = 200
RULE = re.compile(r"[-–—=_ ]*")  # a line drawn under the names
YEAR = re.compile(r"(18|19|20)\d\d")
SUMMARY = re.compile(
    r"(grand |sub)?(totals?|totale|totaal|sum|summe|somme|gesamt|average|mean"
    r"|(γενικ[οό] )?σ[υύ]νολ[οα]|[αά]θροισμα|μ[εέ]σος [οό]ρος)( \(.*\))?\W*",
    re.IGNORECASE,
)


def split_table(
    grid: Grid, header_line: int | None, missing: set[str], notes: list[str]
) -> tuple[list[str], Grid]:
    """Return the column names ("" for an empty column with none) and the rows of data."""
    if not len(grid):
        raise ValueError("The file is empty.")
    if header_line == 0:
        header, body = [""] * grid.cells.shape[1], grid
        header_width = _commonest(grid.widths)
    else:
        if header_line is None:
            row = _find_header(grid[:SAMPLE_ROWS], MISSING | missing)
        elif header_line in grid.lines:
            row = int(np.searchsorted(grid.lines, header_line))
        else:
            raise ValueError(f"header_line={header_line!r} is not a line with anything on it.")
        header = [" ".join(str(cell).split()) for cell in grid.cells[row]]
        header_width, body = grid.widths[row], grid[row + 1 :]
    if len(body) and all(RULE.fullmatch(str(cell)) for cell in body.cells[0]):
        body = body[1:]
    if not len(body):
        raise ValueError(f"{grid.quote(-1)} has the column names, but no data follow.")

    body = _drop_footnotes(body, notes)
    if body.sep in ("\t", " ") and _has_row_names(body, header_width):
        header, header_width = ["", *header[:-1]], header_width + 1
    if body.sep is not None:
        _check_widths(body, header, header_width)
    return _name_columns(header, body), body


def _commonest(widths: np.ndarray) -> int:
    return int(np.bincount(widths).argmax())


def _find_header(top: Grid, absent: frozenset[str]) -> int:
    filled = top.cells != ""
    number = np.array([[is_number(cell) for cell in row] for row in top.cells.tolist()])
    word = ~number & np.array([[cell not in absent for cell in row] for row in top.cells.tolist()])
    lower = slice(len(top) // 2, None)  # past any titles
    numeric = number[lower].any(axis=0) & (number[lower].sum(axis=0) >= word[lower].sum(axis=0))
    numbers, words = number[:, numeric].sum(axis=1), word[:, numeric].sum(axis=1)
    only_words = (words > 0) & (numbers == 0)

    # The names cover every column in use, though row labels in the first often have none.
    used = np.flatnonzero(filled[lower].mean(axis=0) >= 0.5)
    covers = filled[:, used[1:] if len(used) > 1 else used].all(axis=1)
    row = int(covers.argmax())
    is_data = numbers[row] >= max(words[row], 1) and not _is_run_of_years(
        top.cells[row, number[row]]
    )
    if (
        row
        and (is_data or not numeric.any())
        and word[row - 1].sum() > len(used) / 2
        and not numbers[row - 1]
    ):
        return row - 1  # the names, with one left blank
    if is_data:
        raise ValueError(
            f"{top.quote(row)} has numbers where the column names should be. Pass header_line= "
            f"with the line of the names (header_line={top.lines[row]} if these are they), "
            "or header_line=0 if the file has none."
        )

    # A title can be as wide as a narrow table, but an empty line sets it apart.
    last = row
    while last + 1 < len(top) and only_words[last + 1]:
        last += 1
        if covers[last] and top.lines[last] > top.lines[last - 1] + 1 and _is_title(top, last - 1):
            row = last
    # With one column of numbers, a word below the names may as well be a stray value.
    if last > row and words[row + 1] > 1:
        line = top.lines[row + 1]
        raise ValueError(
            f"{top.quote(row + 1)} has words where numbers should be. Pass header_line={line} if "
            f"it has the column names, skip_lines=[{line}] if it has units or notes, "
            "or missing=[...] with any word that means no value."
        )
    return row


def _is_title(top: Grid, row: int) -> bool:
    cells = [str(cell) for cell in top.cells[row] if cell != ""]
    return len(cells) == 1 or cells[0].endswith(":")


def _is_run_of_years(cells: np.ndarray) -> bool:
    if len(cells) < 2 or not all(YEAR.fullmatch(str(cell)) for cell in cells):
        return False
    steps = np.diff([int(cell) for cell in cells])
    return bool(np.isin(steps, (1, 5, 10)).all() or (steps == -1).all())


def _drop_footnotes(body: Grid, notes: list[str]) -> Grid:
    """Drop closing lines of one phrase each that an empty line or their width sets apart."""
    end = len(body)
    for row in range(len(body) - 1, max(len(body) - SAMPLE_ROWS, 0), -1):
        first, *others = [cell for cell in body.cells[row] if cell != ""]
        if others or is_number(first) or first in MISSING:
            break
        apart = body.lines[row] > body.lines[row - 1] + 1
        if apart or (body.sep is not None and body.widths[row] == 1):
            end = row
    if end == len(body) or (body.cells[:SAMPLE_ROWS] != "").any(axis=0).sum() < 2:
        return body
    notes.append(f"{body.quote(end)} and any below it were taken for notes and left out.")
    return body[:end]


def _has_row_names(body: Grid, header_width: int) -> bool:
    """R's write.table starts each row with a name, and the header with nothing."""
    return bool(
        (body.widths == header_width + 1).all()
        and (body.cells[:, header_width] != "").all()
        and len(set(body.cells[:, 0])) == len(body)
    )


def _check_widths(body: Grid, header: list[str], header_width: int) -> None:
    """A value too many or too few moves its neighbours into the wrong columns."""
    named = max((index + 1 for index, name in enumerate(header) if name), default=header_width)
    fits = (named <= body.widths) & (body.widths <= header_width)
    if (usual := _commonest(body.widths)) > header_width:  # each row may end with a separator
        fits |= (body.widths == usual) & (body.cells[:, header_width:] == "").all(axis=1)
    if not fits.all():
        row = int(fits.argmin())
        raise ValueError(
            f"{body.quote(row)} has {body.widths[row]} values where {header_width} were expected. "
            f"A value that contains {body.sep!r} needs quotation marks, and an empty one still "
            f"needs its separator. Mend the line, or pass skip_lines=[{body.lines[row]}], "
            "the right sep= or the right header_line=."
        )


def _name_columns(header: list[str], body: Grid) -> list[str]:
    names: list[str] = []
    given, taken = set(header), set()
    for index, name in enumerate(header):
        if name or (body.cells[:, index] != "").any():
            stem = name = name or f"column {index + 1}"
            copies = 0
            while name in taken or (name != header[index] and name in given):
                copies += 1
                name = f"{stem}.{copies}"
            taken.add(name)
        names.append(name)
    return names


def check_for_totals(body: Grid, frame: pd.DataFrame, notes: list[str]) -> None:
    """A row of totals would enter a regression as one more observation, and dominate it."""
    for row in range(max(len(body) - 3, 1), len(body)):
        column = int((body.cells[row] != "").argmax())
        label = body.cells[row, column]
        labelled = SUMMARY.fullmatch(str(label)) and (body.cells[:, column] == label).sum() == 1
        if labelled or (row == len(body) - 1 and _ends_with_sums(frame)):
            raise ValueError(
                f"{body.quote(row)} looks like a summary of the rows above it. Pass "
                f"skip_lines={body.lines[row:].tolist()} to leave it out, "
                "or skip_lines=[] if it is an observation."
            )
    for column in np.flatnonzero([dtype.kind == "O" for dtype in frame.dtypes])[:3]:
        labels = frame.iloc[:, column]
        if totals := [label for label in labels.dropna().unique() if SUMMARY.fullmatch(label)]:
            lines = body.lines[labels.isin(totals).to_numpy()].tolist()
            notes.append(
                f"{len(lines)} row(s) labelled {totals[0]!r} or the like were read as data, the "
                f"first on line {lines[0]}. If they sum other rows, name them in skip_lines=[...]."
            )
            return


def _ends_with_sums(frame: pd.DataFrame) -> bool:
    numbers = frame.select_dtypes("number")
    last = numbers.iloc[-1].dropna()
    above = numbers[last.index].iloc[:-1]
    # Small whole numbers add up by chance, so ask for several terms and a second sign.
    telling = int(((above.fillna(0) != 0).sum() >= 3).sum())
    if telling + bool(frame.iloc[-1].isna().any()) < 2:
        return False
    return bool(np.allclose(above.sum(), last, rtol=1e-9, atol=0))
