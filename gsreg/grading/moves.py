"""Compare the scores with those that the last run gave, whatever has moved them."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gsreg.grading import GradingError
from gsreg.grading.decisions import Decision
from gsreg.grading.exports.gradebook import COLUMNS, GRADES, Grade
from gsreg.grading.files import from_text, number, read_csv
from gsreg.grading.records import remembered
from gsreg.grading.wording import some


class Given(NamedTuple):
    """A score, whether it was final, and the points of each problem that had some."""

    score: float
    final: bool
    points: dict[str, float]


def given_earlier(results: Path) -> dict[str, Given]:
    """By the label that each student had then."""
    manifest = remembered(results)
    if "given" in manifest:
        return {label: Given(*given) for label, given in manifest["given"].items()}
    with suppress(GradingError, OSError):  # no run has finished yet
        return _from_gradebook(results / GRADES)
    return {}


def _from_gradebook(path: Path) -> dict[str, Given]:
    """An earlier gsreg kept its scores only there."""
    rows, _ = read_csv(path)
    given = {}
    for cells in rows[1:]:
        row = dict(zip(rows[0], cells, strict=False))
        score = number(row.get("score", ""))
        numbers = {name: number(text) for name, text in row.items() if name not in COLUMNS}
        points = {name: value for name, value in numbers.items() if value is not None}
        if score is not None:
            label = from_text(row.get("student", ""))
            given[label] = Given(score, row.get("status") == "graded", points)
    return given


def by_student(earlier: dict[str, Given], students: dict[str, str]) -> dict[str, Given]:
    """`students` gives the present label for each former one. Of joined rows, the higher counts."""
    rising = sorted(earlier, key=lambda label: earlier[label].score)
    return {students.get(label, label): earlier[label] for label in rising}


def given_now(grades: list[Grade], earlier: dict[str, Given]) -> dict[str, Given]:
    """A run that was interrupted keeps the old score, for the next run to compare."""
    given = {}
    for grade in grades:
        student = grade.record.student
        if grade.score is not None:
            marks = grade.marks.items()
            points = {name: mark.points for name, mark in marks if mark.points is not None}
            given[student] = Given(grade.score, grade.status == "graded", points)
        elif grade.status == "pending" and student in earlier:
            given[student] = earlier[student]
    return given


def moves(earlier: dict[str, Given], now: dict[str, Given]) -> list[Decision]:
    """A first mark for a written answer is no move."""
    decisions = []
    for student, old in earlier.items():
        new = now.get(student)
        if new is None:
            decisions.append(Decision(student, f"The score of {_shown(old.score)} is withdrawn."))
            continue
        changes = [
            f"{name} from {_shown(points)} to {_shown(new.points.get(name))}"
            for name, points in old.points.items()
            if _shown(points) != _shown(new.points.get(name))
        ]
        if changes or _other_points_moved(old, new):
            details = f" ({some(changes)})" if changes else ""
            text = f"The score moved from {_shown(old.score)} to {_shown(new.score)}{details}."
            decisions.append(Decision(student, text))
    return decisions


def _other_points_moved(old: Given, new: Given) -> bool:
    """By an adjustment of the total, or a problem that was added to the source."""
    is_marking = not old.final and new.points.keys() > old.points.keys()
    return _shown(old.score) != _shown(new.score) and not is_marking


def _shown(points: float | None) -> str:
    return "none" if points is None else f"{points:g}"
