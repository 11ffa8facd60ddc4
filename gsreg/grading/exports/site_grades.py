"""Decide between our score and the one that the course site already holds.

A value that gsreg did not give was entered by somebody on the site, so it stays. To tell the two
apart, the results remember the values written for each student since the last one seen there.
"""

from dataclasses import dataclass, field

from gsreg.grading.assignment import Assignment
from gsreg.grading.exports.gradebook import EXCUSED, Grade
from gsreg.grading.files import number
from gsreg.grading.intake.roster import Person, Roster
from gsreg.grading.moves import Given

EX = "EX"  # Canvas's mark for excused work
DECIMALS = 2


@dataclass
class SiteGrades:
    """`written` goes by the site's id, and outlasts the run. `cells` go by the roster's row."""

    roster: Roster
    assignment: Assignment
    written: dict[str, list[str]]
    overwrite: bool = False
    cells: dict[int, str] = field(default_factory=dict)
    has_news: bool = False
    may_be_stale: bool = False  # scores may have been imported since the roster was exported

    @property
    def site(self) -> str:
        return self.roster.site.title()

    @property
    def scale(self) -> float:
        if self.roster.maximum and self.assignment.max_score:
            return self.roster.maximum / self.assignment.max_score
        return 1

    def settle(self, grade: Grade, earlier: Given | None) -> None:
        for person in grade.people:
            site_id = person.keys[0]
            if site_id not in self.written:
                self.written[site_id] = []
                if earlier and earlier.final:  # it was given before this roster, or this gsreg
                    self.written[site_id].append(self._scaled(earlier.score))
            self._settle(grade, person, self.written[site_id])

    def _settle(self, grade: Grade, person: Person, written: list[str]) -> None:
        cell = self.roster.table[person.row][self.roster.column].strip()
        theirs = _comparable(cell)
        ours = self._ours(grade)
        if theirs == EX:
            grade.on_site[person] = EXCUSED
            grade.remarks.append(f"Excused on {self.site}, and stays so.")
            self.cells[person.row] = EX
            return
        if theirs and theirs not in written:
            has_replacement = bool(ours) or grade.status in ("needs marking", "pending")
            if theirs != ours and not (self.overwrite and has_replacement):
                self._keep(grade, person, cell, ours)
                return
            written.append(theirs)
        if theirs:
            del written[: written.index(theirs)]
        self.may_be_stale |= bool(written) and written[-1] != theirs
        if not ours:
            return
        if theirs and theirs != ours:
            grade.remarks.append(f"The import replaces {theirs} on {self.site} with {ours}.")
        if written[-1:] != [ours]:
            written.append(ours)
            self.has_news = True
        self.cells[person.row] = ours

    def _keep(self, grade: Grade, person: Person, cell: str, ours: str) -> None:
        self.cells[person.row] = cell
        points = number(cell)
        if points is not None:
            grade.on_site[person] = round(points / self.scale, DECIMALS)
        whose = f" for {person.label}" if len(grade.people) > 1 else ""
        remark = f"{self.site} has {_comparable(cell)}{whose}, which gsreg did not give. It is kept"
        if ours:
            remark += f", in place of {ours}. To replace it, grade with --overwrite-site"
        grade.remarks.append(f"{remark}.")

    def _ours(self, grade: Grade) -> str:
        if grade.status == EXCUSED and self.roster.site == "canvas":
            return EX
        if grade.final_score is None:
            return ""
        if self._is_capped(grade.final_score):
            grade.remarks.append(f"Gets {self.roster.maximum:g}, the most that Moodle takes.")
        return self._scaled(grade.final_score)

    def _is_capped(self, score: float) -> bool:
        on_moodle = self.roster.site == "moodle"
        return on_moodle and 0 < self.roster.maximum < round(score * self.scale, DECIMALS)

    def _scaled(self, score: float) -> str:
        scaled = self.roster.maximum if self._is_capped(score) else score * self.scale
        return f"{round(scaled, DECIMALS):g}"

    def notices(self) -> list[str]:
        ours = f"{self.assignment.max_score:g}"
        notices = []
        if not self.roster.maximum:
            notices.append(
                f"The roster gives no points possible, so {self.site} gets scores out of {ours}. "
                "To scale them, write its maximum as a plain number, such as 1000."
            )
        elif self.scale != 1:
            notices.append(
                f"{self.site} has this assignment out of {self.roster.maximum:g}, "
                f"so its scores are scaled from {ours}."
            )
        if self.has_news and self.may_be_stale:
            notices.append(
                f"If you have changed or imported grades on {self.site} since the roster was "
                "exported, grade again with a fresh --roster before you import these."
            )
        return notices


def _comparable(cell: str) -> str:
    points = number(cell)
    if points is not None:
        return f"{round(points, DECIMALS):g}"
    return EX if cell.upper() == EX else cell
