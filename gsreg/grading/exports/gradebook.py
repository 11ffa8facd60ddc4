"""Join automatic scores, written marks and adjustments into grades.csv."""

from dataclasses import dataclass, field

from gsreg.grading.assignment import Assignment
from gsreg.grading.cells import contents
from gsreg.grading.files import as_text, csv_bytes, short_hash
from gsreg.grading.intake.roster import Person
from gsreg.grading.marking.adjustments import Adjustment
from gsreg.grading.marking.sheet import Mark, MarkSheet
from gsreg.grading.records import Record

GRADES = "grades.csv"
COLUMNS = ("student", "score", "max_score", "status", "reason")
EXCUSED = "excused"
VOID_ADJUSTMENT = "An adjustment does not count"
LEFT_OVER = (
    "This anonymous upload was in no download with names, so it counts for nobody. "
    "Its student may have replaced it."
)


@dataclass
class Grade:
    record: Record
    people: list[Person] = field(default_factory=list)
    handed_in: bool = True
    marks: dict[str, Mark] = field(default_factory=dict)
    adjustments: list[Adjustment] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # in what the instructor entered
    flags: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # on what the site holds; not for the student
    on_site: dict[Person, float | str] = field(default_factory=dict)  # points, or EXCUSED
    has_void_adjustment: bool = False

    def count(
        self, assignment: Assignment, sheet: MarkSheet, adjustments: list[Adjustment]
    ) -> None:
        for adjustment in adjustments:
            fault = adjustment.fault(assignment)
            if fault:
                self.faults.append(f"{VOID_ADJUSTMENT}: {fault}.")
                self.has_void_adjustment = True
                continue
            self.adjustments.append(adjustment)
            if adjustment.action in ("set", "excuse") and adjustment.work not in ("", self.work):
                self.flags.append(f"New work came after this, which still counts: {adjustment}")
        outcome = self.record.outcome
        if not outcome:
            return
        for problem in assignment.problems:
            name = problem.name
            mark = (
                sheet.mark(self.record, problem) if problem.written else Mark(*outcome.scores[name])
            )
            if mark.fault:
                self.faults.append(f"Mark for {name}: {mark.fault}.")
            points = self._adjusted(name, mark.points)
            if points != mark.points:
                mark = mark._replace(points=min(points or 0, problem.points))
            self.marks[name] = mark

    def _adjusted(self, problem: str, points: float | None) -> float | None:
        for adjustment in self.adjustments:
            if adjustment.problem == problem and (points is not None or adjustment.action == "set"):
                points = adjustment.apply(points or 0)
        return points

    @property
    def work(self) -> str:
        return short_hash(repr(contents(self.record.cells)))

    @property
    def name(self) -> str:
        """What to call the student: as the roster does, if it can."""
        if len(self.people) == 1 and self.people[0].name:
            return self.people[0].name
        return self.record.student

    @property
    def is_excused(self) -> bool:
        return any(adjustment.action == "excuse" for adjustment in self.adjustments)

    @property
    def status(self) -> str:
        if self.is_excused:
            return EXCUSED
        if self._adjusted("", None) is not None:
            return "graded"
        if self.record.outcome:
            unmarked = any(mark.points is None for mark in self.marks.values())
            return "needs marking" if unmarked else "graded"
        if self.record.cells:
            return "pending"
        if self.handed_in:
            return "not graded"
        return EXCUSED if EXCUSED in self.on_site.values() else "missing"

    @property
    def score(self) -> float | None:
        if self.is_excused:
            return None
        earned = sum(mark.points or 0 for mark in self.marks.values())
        return self._adjusted("", earned if self.record.outcome else None)

    @property
    def final_score(self) -> float | None:
        """What may go to the course site."""
        return self.score if self.status == "graded" and not self.has_void_adjustment else None

    @property
    def notes(self) -> list[str]:
        """What the student is told."""
        if not self.handed_in:
            return ["Nothing was handed in."]
        if self.status == "pending":
            return [*self.record.notes, "Grading did not finish: run the command again."]
        return self.record.notes + (self.record.outcome.notes if self.record.outcome else [])


def grades_csv(grades: list[Grade], assignment: Assignment) -> bytes:
    names = [problem.name for problem in assignment.problems]
    flags = "flags_" if "flags" in names else "flags"
    rows = [["student", "score", "max_score", "status", *names, "reason", flags]]
    for grade in grades:
        points = [_points(grade.marks[name]) if grade.marks else "" for name in names]
        score = "" if grade.score is None else f"{grade.score:g}"
        adjustments = map(str, grade.adjustments)
        reason = " ".join(
            [*grade.notes, *adjustments, *grade.faults, *dict.fromkeys(grade.remarks)]
        )
        first = [as_text(grade.record.student), score, f"{assignment.max_score:g}", grade.status]
        rows.append([*first, *points, as_text(reason), as_text(" ".join(grade.flags))])
    return csv_bytes(rows)


def _points(mark: Mark) -> str:
    return "unmarked" if mark.points is None else f"{mark.points:g}"
