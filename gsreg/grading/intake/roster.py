"""Read who is in the class: Canvas's gradebook, Moodle's grading worksheet, or a plain list."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from gsreg.grading import GradingError
from gsreg.grading.files import number, read_sheet
from gsreg.grading.intake.names import words

MAX_ROSTER_BYTES = 20 * 1024**2
TITLE_ROWS = 20
Table = list[list[str]]

# A plain list's headings, without case, spaces or punctuation.
HEADINGS = {
    "name": {"name", "fullname", "student", "studentname", "students", "names"},
    "first": {"first", "firstname", "givenname", "forename", "vorname", "prenom", "nombre"},
    "last": {"last", "lastname", "familyname", "surname", "nachname", "nom", "apellidos"},
    "email": {"email", "emailaddress", "mail", "emailadresse"},
    "login": {"login", "loginid", "username", "user", "netid", "sisloginid"},
    "sid": {"id", "sid", "studentid", "idnumber", "studentnumber", "orgdefinedid", "sisuserid"},
}


@dataclass(frozen=True)
class Person:
    label: str
    name: str
    keys: tuple[str, ...]  # such as "canvas:4021", "email:…", "login:…" or "sid:…"
    row: int = 0
    groups: tuple[str, ...] = ()


@dataclass
class Roster:
    """`column` is where the site expects the score, and `maximum` what it is out of there."""

    site: str
    table: Table
    people: list[Person] = field(default_factory=list)
    column: int = 0
    maximum: float = 0


def read_table(path: Path, say: Callable[[str], None] = print) -> Table:
    if not path.is_file():
        raise GradingError(f"The roster {path} is not a file.")
    if path.stat().st_size > MAX_ROSTER_BYTES:
        raise GradingError(f"The roster {path} is larger than the limit of 20 MB.")
    rows, _ = read_sheet(path, say, _is_header)
    # A title may stand above the headings.
    headed = (at for at, row in enumerate(rows[:TITLE_ROWS]) if _is_header(row))
    rows = rows[next(headed, 0) :]
    if rows:
        rows[0] = [heading.strip() for heading in rows[0]]
    return rows


def _is_header(row: list[str]) -> bool:
    return len(set(map(_kind, row)) - {""}) > 1 or bool(_site_of(row))


def _site_of(header: list[str]) -> str:
    """Whose headings these are, in whatever order and case."""
    headings = {heading.strip().casefold() for heading in header}
    if {"id", "section"} <= headings and any(re.search(r"\(\d+\)$", h) for h in headings):
        return "Canvas"
    return "Moodle" if {"identifier", "grade", "status"} <= headings else ""


def read_roster(table: Table, assignment: str, column: str | None = None) -> Roster:
    roster = _canvas(table, assignment, column) or _moodle(table) or _plain(table)
    if column and roster.site != "canvas":
        raise GradingError("--column needs a Canvas gradebook export as the --roster.")
    if not roster.people:
        raise GradingError("The roster lists nobody.")
    site = _site_of(table[0])
    if site and not roster.site:
        raise GradingError(
            f"Nothing was graded. The roster comes from {site}, but its headings or rows were "
            f"changed, so {site} would not take it back. Download it again."
        )
    uses = Counter(person.label for person in roster.people)
    roster.people = [
        replace(p, label=f"{p.label} (row {p.row + 1})") if uses[p.label] > 1 else p
        for p in roster.people
    ]
    return roster


def _canvas(table: Table, assignment: str, title: str | None) -> Roster | None:
    header = table[0] if table else []
    names = 2 if header[:3] == ["LastName", "FirstName", "ID"] else 1
    if "Section" not in header or not (names == 2 or header[:2] == ["Student", "ID"]):
        return None
    has_assignments = any(re.search(r"\(\d+\)$", heading) for heading in header)
    if not (has_assignments or any("Points Possible" in row[0] for row in table)):
        return None  # a plain list that happens to have these headings
    roster = Roster("canvas", table, column=_canvas_column(header, assignment, title))
    for at, row in enumerate(table[1:], start=1):
        id = row[names].strip().removesuffix(".0")
        if "Points Possible" in row[0]:
            roster.maximum = number(row[roster.column]) or 0
        elif id.isdecimal():
            name = ", ".join(row[:names])
            cells = dict(zip(header, row, strict=True))
            keys = _keys(
                canvas=id, sid=cells.get("SIS User ID", ""), login=cells.get("SIS Login ID", "")
            )
            roster.people.append(Person(f"{name} ({id})", name, keys, at))
    return roster


def _canvas_column(header: list[str], assignment: str, title: str | None) -> int:
    found = (
        (at, re.fullmatch(r"(?s)(.*) \((\d+)\)", heading)) for at, heading in enumerate(header)
    )
    columns = {at: match for at, match in found if match}
    if title:
        wanted = title.strip().casefold()
        chosen = [
            at for at, m in columns.items() if wanted in (m[0].casefold(), m[1].casefold(), m[2])
        ]
    else:
        named = re.compile(rf"(?<![^ ]){re.escape(_title(assignment))}(?![^ ])")
        chosen = [at for at, match in columns.items() if named.search(_title(match[1]))]
    if len(chosen) == 1:
        return chosen[0]
    listed = "; ".join(match[0] for match in columns.values())
    raise GradingError(
        f"Nothing was graded. Which column of the Canvas export is {title or assignment}? "
        + (f"Give --column with one of: {listed}." if listed else "Publish it, and export again.")
    )


def _title(text: str) -> str:
    """ "Homework 01" and "hw1" are both "hw 1"."""
    parts = re.findall(r"\d+|[^\W\d]+", " ".join(words(text)).replace("homework", "hw"))
    return " ".join(part.lstrip("0") or "0" for part in parts)


def _moodle(table: Table) -> Roster | None:
    """The headings are in the site's language, so other languages go by the columns' order."""
    header, *rows = table or [[]]
    ids = [re.fullmatch(r"(\D+)(\d+)", row[0].strip()) for row in rows]
    if not rows or not all(ids) or len({match[1] for match in ids if match}) > 1:
        return None
    columns = [[cell.strip() for cell in column] for column in zip(*rows, strict=True)]
    if header[0] == "Identifier" and "Grade" in header:
        grade = header.index("Grade")
        if "Scale" in header:
            raise GradingError("This Moodle assignment is graded on a scale. Set it to points.")
    else:
        constant = [at for at, c in enumerate(columns) if len(set(c)) == 1 and number(c[0])]
        # Identifier, status and grade come before the maximum, and two more columns after it.
        grade = next((at - 1 for at in constant[::-1] if 3 <= at < len(header) - 2), 0)
        if not grade or any(cell and number(cell) is None for cell in columns[grade]):
            return None
    maxima = columns[grade + 1] if grade + 1 < len(columns) else []
    maximum = next(filter(None, map(number, maxima)), 0)
    roster = Roster("moodle", table, column=grade, maximum=maximum)
    named = header[1] == "Full name" or (
        header[0] != "Identifier" and grade > 2 and len(set(columns[1])) > len(rows) / 2
    )
    for at, (row, match) in enumerate(zip(rows, ids, strict=True), start=1):
        assert match
        name = row[1].strip() if named else ""
        details = row[2:grade] if named else row[1:grade]
        # Some languages call the first column "ID", but it holds for this assignment alone.
        cells = dict(zip(map(_kind, header[1:grade]), row[1:], strict=False))
        email = next((cell for cell in details if "@" in cell), "")
        keys = _keys(
            moodle=match[2], email=email, sid=cells.get("sid", ""), login=cells.get("login", "")
        )
        label = f"{name or match[1].strip()} ({match[2]})"
        roster.people.append(Person(label, name, keys, at, tuple(details)))
    return roster


def _plain(table: Table) -> Roster:
    roster = Roster("", table)
    kinds = [_kind(heading) for heading in table[0]] if table else []
    for at, row in enumerate(table):
        if any(kinds) and at == 0:
            continue
        pairs = zip(kinds, row, strict=True) if any(kinds) else _guess_kinds(row)
        cells: dict[str, str] = {}
        for kind, cell in pairs:
            cells.setdefault(kind, cell.strip().strip("#"))  # Brightspace writes #login
        name = " ".join(filter(None, map(cells.get, ("first", "last")))) or cells.get("name", "")
        ids = {kind: cells.get(kind, "") for kind in ("login", "sid", "email")}
        id = next(filter(None, ids.values()), "")
        if words(name + id):  # A line of dashes or backticks is nobody.
            label = f"{name} ({id})" if name and id else name or id
            roster.people.append(Person(label, name, _keys(**ids), at))
    return roster


def _kind(heading: str) -> str:
    return next((kind for kind, names in HEADINGS.items() if "".join(words(heading)) in names), "")


def _guess_kinds(row: list[str]) -> list[tuple[str, str]]:
    """With no headings: a line such as `Lovelace, Ada` or `Ada Lovelace, ada@…, 20261`."""
    cells = [cell.strip() for cell in row if cell.strip()]
    ids = [("email" if "@" in c else "sid", c) for c in cells if re.fullmatch(r"\S*[@\d]\S*", c)]
    names = [cell for cell in cells if cell not in dict(ids).values()]
    return [*ids, ("name", ", ".join(names[:2]))]


def _keys(**ids: str) -> tuple[str, ...]:
    return tuple(f"{kind}:{id.strip().casefold()}" for kind, id in ids.items() if id.strip())
