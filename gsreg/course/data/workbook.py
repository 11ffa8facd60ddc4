"""Reading the cells of an xlsx workbook."""

import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from .decoding import clean
from .grid import Grid, Row, check_size
from .numbers import is_number

EXCEL_ROWS = 1_048_576
SAMPLE_ROWS = 200
# Programs other than spreadsheets write a formula without working out its value.
FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
# openpyxl has no exception of its own for a damaged file. XML errors are SyntaxErrors.
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, LookupError, SyntaxError, TypeError)


def read_workbook(content: bytes, sheet: str | None, skip: set[int], notes: list[str]) -> Grid:
    import openpyxl

    try:
        _inspect_archive(content, notes)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles, which go unused
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            with closing(book):
                rows = _rows(_choose_sheet(book.worksheets, sheet))
                return Grid.from_rows((row for row in rows if row[0] not in skip), None)
    except DAMAGE as error:
        raise ValueError(
            f"This is not an xlsx workbook, or it is damaged ({error}). "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from error


def _inspect_archive(content: bytes, notes: list[str]) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than the size that a member declares.
        check_size(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
        for name in archive.namelist():
            xml = archive.read(name) if name.startswith("xl/worksheets/") else b""
            if b"</f>" in xml and (formula := FORMULA_WITHOUT_VALUE.search(xml)):
                notes.append(
                    f"Formulas with no saved result, as in cell {formula[1].decode()}, count as "
                    "missing. Open the workbook in a spreadsheet and save it to work them out."
                )
                return


def _choose_sheet(sheets: list[Any], wanted: str | None) -> Any:
    if wanted is not None:
        for sheet in sheets:
            if sheet.title.strip() == str(wanted).strip():
                return sheet
        raise ValueError(f"There is no sheet {wanted!r}. Pass {_choices(sheets)}.")
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    tables = (
        [sheet for sheet in visible if _rows_with_numbers(sheet) > 1]
        or [sheet for sheet in visible if next(_rows(sheet), None)]
        or visible[:1]
    )
    if len(tables) > 1:
        raise ValueError(f"Several sheets hold data. Pass {_choices(tables)}.")
    return tables[0]


def _choices(sheets: list[Any]) -> str:
    return " or ".join(f"sheet={sheet.title!r}" for sheet in sheets)


def _rows_with_numbers(sheet: Any) -> int:
    return sum(any(map(is_number, cells)) for _, cells in islice(_rows(sheet), SAMPLE_ROWS))


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    for line, values in enumerate(islice(sheet.values, EXCEL_ROWS), 1):
        cells = [_cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield line, cells


def _cell(value: object) -> str | float:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 2**53 else value
    return "" if value is None else clean(str(value)).strip()
