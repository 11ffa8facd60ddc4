"""Scores from a quiz or a project, typed in a plain sheet with a row for each student."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from gsreg.grading import GradingError
from gsreg.grading.decisions import Decision
from gsreg.grading.exports.gradebook import EXCUSED
from gsreg.grading.files import from_text, number, read_sheet
from gsreg.grading.intake.names import spellings, words
from gsreg.grading.intake.roster import HEADINGS, MAX_ROSTER_BYTES, read_roster
from gsreg.grading.term.students import Result, Student, lasting

SCORE_HEADING = re.compile(r"(?i)(?P<name>.+?)[\s(]*(?:/|\bout of)\s*(?P<most>\d+(?:[.,]\d+)?)\)?")
EXAMPLE = 'such as "name,quiz1 out of 10"'


class Column(NamedTuple):
    at: int
    name: str
    maximum: float


def read_scores(path: Path, notices: list[str]) -> tuple[dict[str, float], list[Student]]:
    """Each column's maximum, and a student for each row."""
    header, *rows = _table(path, notices)
    columns = []
    for column in _score_columns(header, path):
        if any(row[column.at].strip() for row in rows):
            columns.append(column)
        else:
            notices.append(f"Left out: {column.name} in {path}, which has no scores yet.")
    notices += _other_columns(header, rows, path)
    students = []
    for row in rows:
        student = _student(header, row, path)
        for column in columns:
            student.results[column.name] = _result(row[column.at], column, student, path)
        students.append(student)
    for column in columns:
        if _looks_like_shares(column, students):
            notices.append(
                f"Check: no score for {column.name} in {path} is above 1, though it is out of "
                f"{column.maximum:g}. A cell that shows 85% holds 0.85: type the points instead."
            )
    return {column.name: column.maximum for column in columns}, students


def _other_columns(header: list[str], rows: list[list[str]], path: Path) -> list[str]:
    notices = []
    for at, heading in enumerate(header):
        if not heading:
            if any(row[at].strip() for row in rows):
                notices.append(f"Left out: column {at + 1} of {path}, as it has no heading.")
        elif not _is_identity(heading) and not SCORE_HEADING.fullmatch(heading):
            notices.append(f'Left out: {heading} in {path}, as its heading has no "out of".')
    return notices


def _looks_like_shares(column: Column, students: list[Student]) -> bool:
    scores = [student.result(column.name).score or 0 for student in students]
    has_fraction = any(0 < score < 1 for score in scores)
    return has_fraction and max(scores) <= 1 < column.maximum


def _table(path: Path, notices: list[str]) -> list[list[str]]:
    if path.stat().st_size > MAX_ROSTER_BYTES:
        raise GradingError(f"{path} is larger than the limit of 20 MB.")
    rows, _ = read_sheet(path, notices.append, _is_header, refuse_long_rows=True)
    for at, row in enumerate(rows):
        if _is_header(row):
            return [[heading.strip() for heading in row], *rows[at + 1 :]]
    raise GradingError(
        f"{path} needs a row of headings, with one for the student (name, id, email or login) "
        f"and one for each score that gives its maximum, {EXAMPLE}."
    )


def _is_header(row: list[str]) -> bool:
    has_score = any(SCORE_HEADING.fullmatch(cell.strip()) for cell in row)
    return has_score and any(map(_is_identity, row))


def _is_identity(heading: str) -> bool:
    return any("".join(words(heading)) in known for known in HEADINGS.values())


def _score_columns(header: list[str], path: Path) -> list[Column]:
    columns: list[Column] = []
    for at, heading in enumerate(header):
        found = SCORE_HEADING.fullmatch(heading)
        if not found:
            continue
        column = Column(at, found["name"], number(found["most"]) or 0)
        if not column.maximum:
            raise GradingError(f"{column.name} in {path} needs a maximum above 0.")
        if any(other.name == column.name for other in columns):
            raise GradingError(f"{path} has two columns called {column.name}. Rename one.")
        columns.append(column)
    return columns


def _student(header: list[str], row: list[str], path: Path) -> Student:
    """The student's columns are read as a roster's."""
    columns = [at for at, heading in enumerate(header) if _is_identity(heading)]
    cells = [from_text(row[at]) for at in columns]
    if not any(words(cell) for cell in cells):
        raise GradingError(f"A row of {path} names no student: {', '.join(filter(None, row))}")
    [person] = read_roster([[header[at] for at in columns], cells], "").people
    return Student(person.name, lasting(person.keys), person.label)


def _result(cell: str, column: Column, student: Student, path: Path) -> Result:
    cell = cell.strip()
    if not cell:
        return Result("missing")
    if cell.casefold() in ("ex", EXCUSED):
        return Result(EXCUSED)
    score = number(cell)
    if score is None or not 0 <= score <= column.maximum:
        raise GradingError(
            f"Nothing was written. {student.label} has {cell!r} for {column.name} in {path}. "
            f"Give a number from 0 to {column.maximum:g}, EX if it is excused, or leave it blank."
        )
    return Result("graded", score)


def join_sheet(
    students: list[Student], rows: list[Student], path: Path
) -> tuple[list[Decision], list[str]]:
    """Returns what was decided, and the rows that may hold a known student's scores."""
    known = list(students)
    decisions = []
    found: dict[Student, Student] = {}
    strangers: list[Student] = []
    for row in rows:
        student = _find(row, known, path)
        if student is None:
            twin = _find(row, strangers, path)
            if twin and not twin.differs_from(row):
                raise _twice(twin, row, path)
            strangers.append(row)
            continue
        if student in found:
            raise _twice(found[student], row, path)
        found[student] = row
        student.add_results(row, path)
        if _is_inexact(row, student):
            decisions.append(Decision(str(student), f"Takes the scores of {row.label} in {path}."))
    for row in strangers:
        row.name = row.name or row.label
    students += strangers
    if not known:
        return decisions, []

    faults = []
    absent = [student.name for student in known if student not in found]
    for row in strangers:
        text = f"This row of {path} matches nobody, so it gets a row of its own."
        if absent:
            guesses = [f" Is it {name}?" for name in _nearest(row.name, absent)]
            faults.append(f"{row.label}: {text}{''.join(guesses)}")
        else:
            decisions.append(Decision(row.label, text))
    return decisions, faults


def _find(row: Student, students: list[Student], path: Path) -> Student | None:
    """A sheet's `id` may be of any kind, since it may have been copied from term.csv."""
    by_id = [student for student in students if _shares_id(row, student)]
    names = spellings(row.name)
    by_name = [student for student in students if names & student.spellings]
    both = [student for student in by_id if student in by_name]
    fits = both or by_id + by_name
    if len(fits) > 1:
        raise GradingError(
            f"Nothing was written. {row.label} in {path} fits {' and '.join(map(str, fits))}. "
            "Give that row the right name, and an id, login or e-mail address."
        )
    return fits[0] if fits else None


def _shares_id(row: Student, student: Student) -> bool:
    ids = set(row.keys.values())
    if ids & {*student.keys.values(), student.name.casefold()}:
        return True
    # A login matches an address, but two addresses may differ after the @.
    both_have_addresses = "email" in row.ids and "email" in student.ids
    return not both_have_addresses and bool(row.user_names & student.user_names)


def _is_inexact(row: Student, student: Student) -> bool:
    other_name = row.name and spellings(row.name).isdisjoint(student.spellings)
    other_id = row.ids and student.ids and not _shares_id(row, student)
    return bool(other_name or other_id)


def _nearest(name: str, names: list[str]) -> list[str]:
    """The one that is spelt most like it, in whatever order of words, if any is close."""
    by_words = {" ".join(sorted(words(other))): other for other in names}
    close = get_close_matches(" ".join(sorted(words(name))), by_words, n=1)
    return [by_words[match] for match in close]


def _twice(first: Student, second: Student, path: Path) -> GradingError:
    return GradingError(
        f"Nothing was written. Two rows of {path} are for one student: {first.label} and "
        f"{second.label}. Keep one, or give each its own id."
    )
