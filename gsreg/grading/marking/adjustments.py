"""adjustments.csv: appeals and penalties, each with its reason. No run rewrites it."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from gsreg.grading import GradingError
from gsreg.grading.assignment import Assignment
from gsreg.grading.files import (
    as_text,
    csv_bytes,
    from_text,
    number,
    read_csv,
    regional_delimiter,
    short_hash,
    write_whole,
)

ADJUSTMENTS = "adjustments.csv"
COLUMNS = ["student", "problem", "action", "amount", "reason", "id"]
TOTAL = "total"
NO_WORK = short_hash(repr([]))  # the `work` of a student who is only on the roster


class Adjustment(NamedTuple):
    """`problem` is empty for the total. `work` is a digest of the notebook that it was for."""

    problem: str
    action: str
    amount: float
    reason: str
    work: str = ""

    def apply(self, points: float) -> float:
        results = {"set": self.amount, "add": points + self.amount}
        return max(0.0, round(results.get(self.action, points * (1 + self.amount / 100)), 2))

    def __str__(self) -> str:
        if self.action == "excuse":
            return f"Excused: {self.reason.rstrip('.')}."
        changes = {"set": f"set to {self.amount:g}", "add": f"{self.amount:+g} points"}
        change = changes.get(self.action, f"{self.amount:+g}%")
        return f"{self.problem or 'Total'} {change}: {self.reason.rstrip('.')}."

    def fault(self, assignment: Assignment) -> str:
        maximum = {problem.name: problem.points for problem in assignment.problems}
        if self.problem and self.problem not in maximum:
            return f"there is no problem {self.problem!r}; choose from {', '.join(maximum)}"
        if self.action not in ("set", "add", "percent", "excuse"):
            return f"the action {self.action!r} is not set, add, percent or excuse"
        if self.action == "excuse" and self.problem:
            return "only a whole assignment can be excused"
        most = 100 if self.action == "percent" else maximum.get(self.problem, assignment.max_score)
        least = 0 if self.action == "set" else -most
        if self.action != "excuse" and not least <= self.amount <= most:
            return f"the amount is not a number from {least:g} to {most:g}"
        return "" if self.reason.strip() else "it has no reason"


class Adjustments:
    def __init__(self, results: Path) -> None:
        self.path = results / ADJUSTMENTS
        self._table = [COLUMNS]
        self._delimiter = regional_delimiter()
        if self.path.exists():
            self._table, self._delimiter = read_csv(self.path, refuse_long_rows=True)
        self._header = [name.strip() for name in self._table[0]] if self._table else []
        if not set(COLUMNS) <= set(self._header):
            raise GradingError(f"{self.path} needs the headings {', '.join(COLUMNS)}.")

    def by_student(self, labels: dict[str, str]) -> dict[str, list[Adjustment]]:
        """`labels` gives each label's `student`. A row of nobody's goes by its own text."""
        by_id = {_id(label): student for label, student in labels.items()}
        found = defaultdict(list)
        for cells in self._table[1:]:
            row = defaultdict(
                str, zip(self._header, (cell.strip() for cell in cells), strict=False)
            )
            if not any(row.values()):
                continue
            id, _, work = row["id"].partition("-")
            name = from_text(row["student"])
            amount = number(row["amount"])
            # A name that was typed comes first; the id is for one that Excel has mangled.
            student = labels.get(name) or by_id.get(id)
            if not student and work == NO_WORK:
                student = _renamed(name, labels)
            found[student or name].append(
                Adjustment(
                    "" if row["problem"].casefold() == TOTAL else row["problem"],
                    row["action"].casefold(),
                    float("nan") if amount is None else amount,
                    from_text(row["reason"]),
                    work,
                )
            )
        return found

    def add(self, student: str, adjustment: Adjustment) -> None:
        amount = f"{adjustment.amount:g}"
        row = {
            "student": as_text(student),
            "problem": adjustment.problem or TOTAL,
            "action": adjustment.action,
            "amount": amount.replace(".", ",") if self._delimiter == ";" else amount,
            "reason": as_text(adjustment.reason),
            "id": f"{_id(student)}-{adjustment.work}",
        }
        self._table = [*self._table, [row.get(name, "") for name in self._header]]
        write_whole(self.path, csv_bytes(self._table, self._delimiter))


def _renamed(label: str, labels: dict[str, str]) -> str | None:
    """A later roster may give another name to the id in "Kim, Bo (4024)"."""
    _, bracket, id = label.rpartition(" (")
    fits = {student for other, student in labels.items() if other.endswith(bracket + id)}
    return fits.pop() if bracket and len(fits) == 1 else None


def _id(label: str) -> str:
    return f"a{short_hash(label)}"
