"""Deciding what each column holds: numbers, dates, truth values or text."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress

import numpy as np
import pandas as pd

from .delimited import ONE_COLUMN
from .grid import Grid, shorten
from .numbers import MISSING, UNITS, is_number, parse, parse_column

# Fewer than in a column of numbers, since "None" and "-" can be answers.
MISSING_TEXT = frozenset({"", "NA", "N/A", "n/a", "#N/A", "NaN", "NULL", "<NA>"})
ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?")
WHOLE = re.compile(r"[-+]?[0-9]+")
PADDED_CODE = re.compile(r"^0[0-9]{2,}$", re.MULTILINE)
SAMPLE_CELLS = 500


@dataclass
class Numbers:
    """A column of numbers, read with each decimal mark. NaN is where a reading fails."""

    name: str
    index: int
    present: np.ndarray
    readings: dict[str, np.ndarray]
    units: list[str]


def build_frame(
    body: Grid,
    names: list[str],
    decimal: str | None,
    missing: set[str],
    text: set[str],
    notes: list[str],
) -> pd.DataFrame:
    if unknown := text - set(names):
        raise ValueError(f"text= names {sorted(unknown)}, but the columns are {names}.")
    columns, numeric = {}, []
    for index, name in enumerate(names):
        if not name:
            continue
        cells = body.cells[:, index].tolist()
        absent = MISSING | missing
        values, present = cells, np.ones(len(cells), dtype=bool)
        if not absent.isdisjoint(cells):
            present = np.array([cell not in absent for cell in cells])
            values = list(compress(cells, present))
        if name in text:
            columns[name] = _as_text(cells, missing | {""})
        elif _looks_numeric(values) and not _is_codes(joined := "\n".join(map(str, values))):
            units = [unit for unit in UNITS if unit in joined]
            numeric.append(Numbers(name, index, present, parse_column(values, joined), units))
        else:
            columns[name] = _as_other(cells, values, present, missing)

    mark = decimal or _find_decimal(body, numeric, notes)
    for column in numeric:
        columns[column.name] = _as_numbers(body, column, mark, missing)
    return pd.DataFrame({name: columns[name] for name in names if name})


def _looks_numeric(values: list) -> bool:
    sample = values[:: len(values) // SAMPLE_CELLS + 1]
    words = [value for value in sample if not is_number(value)]
    # One word, however often, may stand for "no answer". Many make a column of labels.
    kinds = len(set(words))
    if kinds > 3 and len(words) > len(sample) / 20:
        return False
    return len(words) <= len(sample) / 2 or kinds < len(set(sample)) / 2


def _is_codes(joined: str) -> bool:
    """Leading zeros mark postcodes and identifiers, which would lose them as numbers."""
    return "." not in joined and "," not in joined and bool(PADDED_CODE.search(joined))


def _present_cells(body: Grid, column: Numbers) -> np.ndarray:
    cells = body.cells[:, column.index]
    return cells if column.present.all() else cells[column.present]


def _first(body: Grid, column: Numbers, where: np.ndarray) -> tuple[int, str]:
    """The line and text of the first of a column's present cells at which `where` holds."""
    row = np.flatnonzero(column.present)[where.argmax()]
    return body.lines[row], str(body.cells[row, column.index])


def _find_decimal(body: Grid, numeric: list[Numbers], notes: list[str]) -> str:
    """One file has one decimal mark, so a 0,5 anywhere settles a 1,234 everywhere."""
    proof: dict[str, str] = {}
    doubts, unsettled = [], []
    for column in numeric:
        point, comma = column.readings["."], column.readings[","]
        for mark, fits, other in ((".", point, comma), (",", comma, point)):
            if mark not in proof and (only := ~np.isnan(fits) & np.isnan(other)).any():
                cells = _present_cells(body, column)
                row = next(i for i in np.flatnonzero(only) if not _reads_both_ways(cells[i]))
                line, cell = _first(body, column, np.arange(len(only)) == row)
                proof[mark] = f"line {line} has {cell!r} in column {column.name!r}"
        if (differs := (point < comma) | (point > comma)).any():
            doubts.append((column.name, *_first(body, column, differs)))
            if not np.isnan(comma).any():
                unsettled.append(doubts[-1])

    if len(proof) == 2:
        raise ValueError(
            f"The file mixes decimal points and commas: {proof['.']}, but {proof[',']}. Mend one, "
            "or if a column holds labels and not numbers, name it in text=[...]."
        )
    # Semicolons suggest a decimal comma, and the point that says otherwise may be in a label.
    if "." in proof and body.sep == ";" and unsettled:
        name, line, cell = unsettled[0]
        notes.append(
            f"{cell!r} on line {line} in column {name!r} was read as {parse(cell, '.'):.15g}, "
            f"because {proof['.']}. If that is a label, name its column in text=[...]."
        )
    if proof:
        return next(iter(proof))
    for name, line, cell in doubts:
        # Where the comma is a decimal mark, programs separate with something else.
        if "," in cell or body.sep not in (",", " ", ONE_COLUMN):
            raise ValueError(
                f"Line {line} has {cell!r} in column {name!r}, and nothing in the file shows "
                f"whether that mark is for decimals or thousands. Pass decimal='.' to read "
                f"{parse(cell, '.'):.15g}, or decimal=',' to read {parse(cell, ','):.15g}."
            )
    return "."


def _reads_both_ways(cell: str) -> bool:
    return not np.isnan(parse(cell, ".") + parse(cell, ","))


def _as_numbers(body: Grid, column: Numbers, mark: str, missing: set[str]) -> pd.Series:
    numbers = column.readings[mark]
    cells = _present_cells(body, column)
    if np.isnan(numbers).any():
        line, cell = _first(body, column, np.array([np.isnan(parse(c, mark)) for c in cells]))
        cause = f"a number with decimal={mark!r}" if is_number(cell) else "a number"
        raise ValueError(
            f"Line {line} has {shorten(cell)} in column {column.name!r}, which is not {cause}. "
            f"Mend it, or pass missing=[{shorten(cell)}] if it means no value, "
            f"skip_lines=[{line}] if the line is not data, "
            f"or text=[{column.name!r}] to keep the column as text."
        )
    _check_units(body, column, cells)

    # missing=[-999] also means -999.0.
    numbers = np.where(np.isin(numbers, [parse(code, mark) for code in missing]), np.nan, numbers)
    whole = bool(np.all(numbers == np.trunc(numbers)))
    if whole and np.abs(numbers).max(initial=0) >= 2**53:
        # A float would round a long identifier or a timestamp in nanoseconds.
        if all(WHOLE.fullmatch(str(cell)) for cell in cells):
            with suppress(OverflowError):
                if column.present.all():
                    return pd.Series(np.array([int(cell) for cell in cells], dtype=np.int64))
            return _as_text(body.cells[:, column.index].tolist(), MISSING | missing)
    elif whole and column.present.all():
        return pd.Series(numbers.astype(np.int64))
    padded = np.full(len(body), np.nan)
    padded[column.present] = numbers
    return pd.Series(padded)


def _check_units(body: Grid, column: Numbers, cells: np.ndarray) -> None:
    """Refuse dollars among euros, and a 5 among percentages: is it 5% or 500%?"""
    if len(column.units) < 2 and "%" not in column.units:
        return
    has_unit = np.array([column.units[0] in str(cell) for cell in cells])
    lacks_unit = ~has_unit & np.array([cell != "0" for cell in cells])
    if lacks_unit.any():
        (line, cell), (line_2, cell_2) = (_first(body, column, w) for w in (has_unit, lacks_unit))
        raise ValueError(
            f"Column {column.name!r} mixes units: line {line} has {cell!r} and line {line_2} has "
            f"{cell_2!r}. Mend it, or pass text=[{column.name!r}] to keep the column as text."
        )


def _as_other(cells: list, values: list, present: np.ndarray, missing: set[str]) -> pd.Series:
    distinct = {str(value) for value in set(values)}
    if present.all() and len(distinct) <= 6 and {v.lower() for v in distinct} <= {"true", "false"}:
        return pd.Series([cell.lower() == "true" for cell in cells])
    # Other dates stay text: 01/02/2024 is January to some and February to others.
    if all(map(ISO_DATE.fullmatch, distinct)):
        with suppress(ValueError):
            return pd.to_datetime(pd.Series(cells).where(present), format="ISO8601")
    absent = MISSING_TEXT
    if all(len(value) == 2 and value.isupper() for value in distinct):
        absent -= {"NA"}  # Namibia, or North America
    return _as_text(cells, absent | missing)


def _as_text(cells: list, absent: set[str] | frozenset[str]) -> pd.Series:
    return pd.Series([np.nan if cell in absent else str(cell) for cell in cells])
