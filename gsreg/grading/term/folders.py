"""The final scores in a results folder."""

from pathlib import Path
from typing import Any

from gsreg.grading import GradingError
from gsreg.grading.class_list import ROSTER
from gsreg.grading.exports.gradebook import EXCUSED, GRADES, LEFT_OVER, VOID_ADJUSTMENT
from gsreg.grading.files import file_hash, from_text, read_csv
from gsreg.grading.intake.roster import read_roster, read_table
from gsreg.grading.marking.adjustments import ADJUSTMENTS
from gsreg.grading.marking.sheet import MARKS
from gsreg.grading.migration import identity
from gsreg.grading.records import read_manifest
from gsreg.grading.term.students import Result, Student, lasting


def read_folder(folder: Path, notices: list[str]) -> tuple[dict[str, float], list[Student]]:
    """The assignment with its maximum, and its students."""
    manifest = read_manifest(folder)
    assignment = manifest["assignment"]
    _check_up_to_date(folder, manifest)
    if "on_site" not in manifest and _site_holds_grades(folder, manifest):
        notices.append(
            f"Check: an earlier gsreg wrote {folder}, and did not look for excused work or grades "
            f"changed on the site. To count those, grade {assignment} again."
        )
    (header, *rows), _ = read_csv(folder / GRADES)
    maximum = {}
    students = []
    for cells in rows:
        row = dict(zip(header, cells, strict=True))
        maximum[assignment] = float(row["max_score"])
        label = from_text(row["student"])
        name, key = identity(label)
        people = manifest.get("people", {}).get(row["student"], [(name, lasting([key]))])
        on_site = manifest.get("on_site", {}).get(row["student"], [None] * len(people))
        for (person, ids), kept in zip(people, on_site, strict=True):
            if person or ids:
                results = {assignment: _result(row, kept)}
                students.append(Student(person or label, ids, label, results))
            elif LEFT_OVER in row.get("flags_", row.get("flags", "")):
                notices.append(f"Left out: {label} in {folder}. {LEFT_OVER}")
            else:
                raise GradingError(
                    f"{label} in {folder} is anonymous. Once the site shows the names, grade its "
                    "new download into the same folder."
                )
    return maximum, students


def _check_up_to_date(folder: Path, manifest: dict[str, Any]) -> None:
    if file_hash(folder / GRADES) != manifest.get("grades"):
        raise GradingError(
            f"{folder / GRADES} is missing or was edited. Grade {manifest['assignment']} again."
        )
    entered = [file_hash(folder / name) for name in (MARKS, ADJUSTMENTS)]
    if manifest.get("entered", entered) != entered:
        raise GradingError(
            f"Marks or adjustments in {folder} are not counted yet. "
            f"First run: gsreg homework marks {folder}"
        )


def _site_holds_grades(folder: Path, manifest: dict[str, Any]) -> bool:
    if not (folder / ROSTER).exists():
        return False
    table = read_table(folder / ROSTER)
    roster = read_roster(table, manifest["assignment"], manifest.get("column"))
    return bool(roster.site) and any(table[p.row][roster.column] for p in roster.people)


def _result(row: dict[str, str], on_site: float | str | None) -> Result:
    """A grade that was entered on the site is the one that the student has."""
    if EXCUSED in (on_site, row["status"]):
        return Result(EXCUSED)
    if on_site is not None:
        ours = f"{row['score']} in {GRADES}" if row["status"] == "graded" else row["status"]
        return Result("graded", float(on_site), f"{on_site:g} as on the site, not {ours}")
    if VOID_ADJUSTMENT in row["reason"]:
        return Result("pending", note="an adjustment needs mending")
    if row["status"] == "graded":
        return Result("graded", float(row["score"]))
    return Result(row["status"])
