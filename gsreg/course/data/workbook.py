"""Reading the cells of an xlsx, xls or ods workbook."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .decoding import clean
from .extent import UNPACKED, check_ods, check_xls, check_xlsx, sheets_xml
from .formats import DAMAGE, ZIP
from .grid import SAMPLE_ROWS, Grid, Row, check_size
from .options import Reading

# Programs other than spreadsheets write a formula without working out its value.
FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
ERROR_CELL = re.compile(rb'<c r="(\w+)"[^<>]*t="e"')  # such as #REF!, which calamine reads as empty


def read_workbook(content: bytes, reading: Reading, has_table: Callable[[Grid], bool]) -> Grid:
    """`has_table` tells the sheet that is wanted from a cover sheet, by its first rows."""
    try:
        if content.startswith(ZIP):
            _inspect_archive(content, reading)
            content = _with_mimetype(content)
        else:
            check_xls(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        rows = _rows(book, _choose_sheet(book, reading, has_table))
        return Grid.from_rows((row for row in rows if row[0] not in reading.skip), None)
    except (CalamineError, *DAMAGE) as error:
        raise ValueError(
            f"This is no xlsx, xls or ods workbook, or is damaged or has a password ({error}). "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from error


def _with_mimetype(content: bytes) -> bytes:
    """calamine knows ods by a file that some programs leave out."""
    mended = io.BytesIO(content)
    with zipfile.ZipFile(mended, "a") as archive:
        if "content.xml" in archive.namelist() and "mimetype" not in archive.namelist():
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    return mended.getvalue()


def _inspect_archive(content: bytes, reading: Reading) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), UNPACKED)
        if archive.testzip():  # such as a member that is larger than it declares
            raise zipfile.BadZipFile("a part of it fails its checksum")
        names = archive.namelist()
        if not {"xl/workbook.xml", "content.xml"}.intersection(names):
            raise zipfile.BadZipFile("it is another kind of zip archive")
        if "content.xml" in names:
            check_ods(archive.read("content.xml"))
        check_xlsx(archive)
        _note_formulas(archive, reading.notes)
        if not reading.takes_options:  # in data an error is a gap, but here it may be a lost score
            _note_errors(archive, reading.notes)


def _note_errors(archive: zipfile.ZipFile, notes: list[str]) -> None:
    for xml in sheets_xml(archive):
        error = ERROR_CELL.search(xml)
        if error:
            notes.append(f"Errors such as #REF!, as in cell {error[1].decode()}, count as missing.")
            return


def _note_formulas(archive: zipfile.ZipFile, notes: list[str]) -> None:
    for xml in sheets_xml(archive):
        formula = FORMULA_WITHOUT_VALUE.search(xml) if b"</f>" in xml else None
        if formula:
            notes.append(
                f"Formulas with no saved result, as in cell {formula[1].decode()}, count as "
                "missing. Open the workbook in a spreadsheet and save it to work them out."
            )
            return


def _choose_sheet(
    book: CalamineWorkbook, reading: Reading, has_table: Callable[[Grid], bool]
) -> str:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if reading.sheet is not None:
        names = [sheet.name for sheet in sheets]
        for name in names:
            if name.strip() == str(reading.sheet).strip():
                return name
        raise ValueError(f"There is no sheet {reading.sheet!r}. Pass {reading.sheets(names)}.")

    visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if len(visible) == 1:
        return visible[0]
    tops = {name: Grid.from_rows(islice(_rows(book, name), SAMPLE_ROWS), None) for name in visible}
    filled = [name for name in visible if len(tops[name])]
    names = [name for name in filled if has_table(tops[name])] or filled
    if not names:
        raise ValueError("The workbook's visible sheets are empty.")
    if len(names) > 1:
        advice = reading.advise(
            f"Pass {reading.sheets(names)}.",
            f"Which is it: {' or '.join(map(repr, names))}? Save that sheet as CSV.",
        )
        raise ValueError(f"Several sheets hold data. {advice}")
    if len(filled) > 1 and not reading.takes_options:
        reading.notes.append(f"Of the workbook's sheets, only {names[0]!r} was read.")
    return names[0]


def _rows(book: CalamineWorkbook, name: str) -> Iterator[Row]:
    for line, values in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
        if values.count("") < len(values):
            yield line, [_cell(value) for value in values]


def _cell(value: object) -> str | float:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 2**53 else value
    return clean(str(value)).strip()
