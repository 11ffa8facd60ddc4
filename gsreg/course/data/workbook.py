"""Reading the cells of an xlsx workbook."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .decoding import clean
from .grid import MAX_CELLS, Grid, Row, check_size
from .numbers import is_number

SAMPLE_ROWS = 200
FILLED_CELL = re.compile(rb""" r=["']([A-Z]{1,9})([0-9]{1,12})["'][^<>/]*+>""")
# Programs other than spreadsheets write a formula without working out its value.
FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(content: bytes, sheet: str | None, skip: set[int], notes: list[str]) -> Grid:
    try:
        _inspect_archive(content, notes)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        rows = _rows(book, _choose_sheet(book, sheet))
        return Grid.from_rows((row for row in rows if row[0] not in skip), None)
    # zipfile raises RuntimeError for a password or an unknown compression.
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ValueError(
            f"This is not an xlsx workbook, or it is damaged ({error}). "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from error


def _inspect_archive(content: bytes, notes: list[str]) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile("it is another kind of zip archive")
        formula = None
        for name in archive.namelist():
            xml = archive.read(name)  # fails if the member is larger than it declares
            if name.startswith("xl/worksheets/"):
                _check_extent(xml)
                if not formula and b"</f>" in xml:
                    formula = FORMULA_WITHOUT_VALUE.search(xml)
    if formula:
        notes.append(
            f"Formulas with no saved result, as in cell {formula[1].decode()}, count as missing. "
            "Open the workbook in a spreadsheet and save it to work them out."
        )


def _check_extent(xml: bytes) -> None:
    """calamine sets aside the whole rectangle, so one far-off cell could exhaust the memory."""
    columns, last_row = set(), 0
    for cell in FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    letters = max(columns, key=lambda name: (len(name), name), default=b"").decode()
    width = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    if width * last_row > MAX_CELLS:
        raise ValueError(
            f"A sheet reaches column {letters} and row {last_row}, which is over the limit of "
            f"{MAX_CELLS:,} cells. Delete any stray values, or copy the table to a new workbook."
        )


def _choose_sheet(book: CalamineWorkbook, wanted: str | None) -> str:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is not None:
        for sheet in sheets:
            if sheet.name.strip() == str(wanted).strip():
                return sheet.name
        raise ValueError(f"There is no sheet {wanted!r}. Pass {_choices(book.sheet_names)}.")
    names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if len(names) > 1:
        tables = [name for name in names if _rows_with_numbers(book, name) > 1]
        names = tables or [name for name in names if next(_rows(book, name), None)]
    if not names:
        raise ValueError("The workbook's visible sheets are empty.")
    if len(names) > 1:
        raise ValueError(f"Several sheets hold data. Pass {_choices(names)}.")
    return names[0]


def _choices(names: list[str]) -> str:
    return " or ".join(f"sheet={name!r}" for name in names)


def _rows_with_numbers(book: CalamineWorkbook, name: str) -> int:
    return sum(any(map(is_number, cells)) for _, cells in islice(_rows(book, name), SAMPLE_ROWS))


def _rows(book: CalamineWorkbook, name: str) -> Iterator[Row]:
    for line, values in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
        if values.count("") < len(values):
            yield line, [_cell(value) for value in values]


def _cell(value: object) -> str | float:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 2**53 else value
    return clean(str(value)).strip()
