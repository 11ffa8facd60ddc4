"""Write files whole or not at all, and read and write CSV as Excel does."""

import csv
import hashlib
import io
import locale
import re
import zipfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from gsreg.grading import GradingError


def write_whole(path: Path, content: bytes) -> None:
    if path.exists() and path.read_bytes() == content:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.tmp")
    draft.write_bytes(content)
    try:
        draft.replace(path)
    except PermissionError as error:
        draft.unlink()
        raise GradingError(
            f"Cannot update {path}. If it is open in Excel, close it and run this again; "
            "finished work is kept."
        ) from error


def short_hash(content: str | bytes) -> str:
    content = content.encode() if isinstance(content, str) else content
    return hashlib.sha256(content).hexdigest()[:10]


def file_hash(path: Path) -> str:
    return short_hash(path.read_bytes()) if path.exists() else ""


def safe_name(name: str) -> str:
    """A file name that is legal on every system. Two names may give the same one."""
    safe = re.sub(r"[^\w ,.'()@-]|^[ .-]", "_", name)[:50]
    return f"_{safe}" if re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", safe) else safe


def as_text(text: str) -> str:
    """Keep a spreadsheet from taking a user's text for a formula."""
    text = re.sub(r"[\x00-\x08\x0b-\x1f]", " ", text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def from_text(cell: str) -> str:
    """Undo the guard of `as_text`."""
    return cell.removeprefix("'")


def csv_bytes(rows: Iterable[Iterable[str]], delimiter: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to see that it is UTF-8


def zip_bytes(files: dict[str, bytes]) -> bytes:
    """Undated, so that the same files give the same zip."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def number(text: str) -> float | None:
    """A number with a decimal point or comma, or None."""
    found = re.fullmatch(r"[-+]?\d*[.,]?\d+", text.strip())
    return float(found[0].replace(",", ".")) if found else None


def regional_delimiter() -> str:
    """Excel expects semicolons wherever the decimal mark is a comma."""
    before = locale.setlocale(locale.LC_NUMERIC)
    with suppress(locale.Error):
        locale.setlocale(locale.LC_NUMERIC, "")
    decimal_mark = locale.localeconv()["decimal_point"]
    locale.setlocale(locale.LC_NUMERIC, before)
    return ";" if decimal_mark == "," else ","


def read_sheet(
    path: Path,
    say: Callable[[str], None] = print,
    is_header: Callable[[list[str]], bool] = any,
    refuse_long_rows: bool = False,
) -> tuple[list[list[str]], str | None]:
    """The rows of a CSV file or a workbook, as text, and the delimiter (None for a workbook).

    Rows are of one width, and none is empty. Of several sheets, the one with a row of headings is
    read. `say` is told of each guess, such as a code page.
    """
    from gsreg.course.data.plain import read_plain  # Slow, so not for --help.

    try:
        table = read_plain(path.read_bytes(), lambda top: any(map(is_header, top)))
    except ValueError as error:
        raise GradingError(f"Cannot read {path}. {error}") from error
    for note in table.notes:
        say(f"{path.name}: {note}")
    if refuse_long_rows and table.sep == ",":
        _refuse_long_rows(path, table.rows, table.widths, is_header)
    return table.rows, table.sep


def _refuse_long_rows(
    path: Path, rows: list[list[str]], widths: list[int], is_header: Callable[[list[str]], bool]
) -> None:
    """Typed between commas, 8,5 is two values, and moves the rest of its row to other columns."""
    start = next((at for at, row in enumerate(rows) if is_header(row)), len(rows))
    for row, width in zip(rows[start:], widths[start:], strict=True):
        if width > widths[start]:
            raise GradingError(
                f"A row of {path} has more values than there are headings: "
                f"{','.join(row[:width])}. Write decimals with a point, and put text that holds a "
                "comma in quotation marks."
            )


def read_csv(
    path: Path, say: Callable[[str], None] = print, refuse_long_rows: bool = False
) -> tuple[list[list[str]], str]:
    """A sheet that is written back, with the delimiter that Excel chose by the user's region."""
    rows, delimiter = read_sheet(path, say, refuse_long_rows=refuse_long_rows)
    if delimiter is None:
        raise GradingError(f"{path} is a workbook under the name of a CSV file. Save it as CSV.")
    return rows, delimiter
