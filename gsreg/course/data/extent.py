"""Refusing a workbook that is small as a file but would fill the memory, before it is opened.

calamine sets aside a sheet's whole rectangle, and makes a copy of each repeated value.
"""

import re
import struct
import zipfile
from collections.abc import Iterator

from .grid import check_cells, check_size, is_too_sparse

XLSX_CELL = re.compile(rb""" r=["']([A-Z]{1,9})([0-9]{1,12})["'][^<>/]*+>""")
XLSX_SHARED = re.compile(rb"""t=["']s["'][^<>]*+><v>([0-9]{1,9})<""")
# The DIMENSIONS record: the first row, the number of rows, then the same for the columns.
XLS_SIZE = re.compile(rb"(?s)\x00\x02\x0e\x00..\0\0(..[\0\1]\0.\0.[\0\1])\0\0")
XLS_CELL_BYTES = 6  # the least that a number takes
ODS_TAG = re.compile(rb"<(?:\w+:)?(table|table-row|(?:covered-)?table-cell)([\s/][^<>]*)?>")
ODS_REPEAT = re.compile(rb"""-repeated\s*=\s*["'](\d{1,18})""")
ODS_SPACES = re.compile(rb"""text:c\s*=\s*["'](\d{1,18})""")
UNPACKED = "Unpacked, the workbook"


def sheets_xml(archive: zipfile.ZipFile) -> Iterator[bytes]:
    return (archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/"))


def check_xlsx(archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    shared = archive.read("xl/sharedStrings.xml") if "xl/sharedStrings.xml" in names else b""
    lengths = dict(enumerate(map(len, shared.split(b"<si>")[1:])))
    for xml in sheets_xml(archive):
        check_size(sum(lengths.get(int(use[1]), 0) for use in XLSX_SHARED.finditer(xml)), UNPACKED)
        columns = set()
        rows = 0
        written = 0
        for cell in XLSX_CELL.finditer(xml):
            columns.add(cell[1])
            rows = max(rows, int(cell[2]))
            written += 1
        _check_rectangle(rows, max(map(_column_number, columns), default=0), written)


def check_xls(content: bytes) -> None:
    for record in XLS_SIZE.finditer(content):
        rows, _, width = struct.unpack("<IHH", record[1])
        _check_rectangle(rows, width, len(content) // XLS_CELL_BYTES)


def check_ods(xml: bytes) -> None:
    """In ods, a few bytes can repeat a cell or a row any number of times."""
    rows = column = width = written = 0
    row_copies = 1
    earlier_cells = cells = 0  # all the sheets are opened at once
    unpacked = 0
    for tag in ODS_TAG.finditer(xml):
        repeat = ODS_REPEAT.search(tag[0])
        copies = int(repeat[1]) if repeat else 1
        if tag[1] == b"table":
            rows = width = 0
            earlier_cells = cells
        elif tag[1] == b"table-row":
            row_copies = copies
            rows += copies
            column = 0
        else:
            column += copies
            if b"value" in tag[0]:
                written += 1
                width = max(width, column)
                cells = earlier_cells + rows * width
                check_cells(cells)
                if is_too_sparse(cells, written):
                    raise _far_cell(rows, width)
                unpacked += copies * row_copies * _text_size(xml, tag.end())
                check_size(unpacked, UNPACKED)


def _text_size(xml: bytes, start: int) -> int:
    following = ODS_TAG.search(xml, start)
    text = xml[start : following.start() if following else len(xml)]
    return len(text) + sum(map(int, ODS_SPACES.findall(text)))


def _check_rectangle(rows: int, width: int, written: int) -> None:
    if is_too_sparse(rows * width, written):
        raise _far_cell(rows, width)


def _far_cell(rows: int, width: int) -> ValueError:
    return ValueError(
        f"A sheet reaches column {_column_name(width)} and row {rows}, though it is nearly all "
        "empty or repeated. Delete any stray values, or copy the table to a new workbook."
    )


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _column_name(number: int) -> str:
    name = ""
    while number:
        number, letter = divmod(number - 1, 26)
        name = chr(ord("A") + letter) + name
    return name
