"""From the records and what the instructor entered, write every file that a run leaves."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from gsreg.grading import migration, moves
from gsreg.grading.assignment import Assignment
from gsreg.grading.class_list import class_list, is_anonymous, stored_roster, students_by_label
from gsreg.grading.decisions import Decision, log
from gsreg.grading.exports.feedback import write_feedback
from gsreg.grading.exports.gradebook import GRADES, Grade, grades_csv
from gsreg.grading.exports.rounds import FEEDBACK_ZIPS, note_round
from gsreg.grading.exports.site_grades import SiteGrades
from gsreg.grading.exports.sites import SITE_FILES, for_canvas, for_moodle
from gsreg.grading.exports.summary import write_summary
from gsreg.grading.files import as_text, file_hash, short_hash, write_whole
from gsreg.grading.flags import raise_flags
from gsreg.grading.intake.status import notable_statuses
from gsreg.grading.marking.adjustments import ADJUSTMENTS, Adjustments
from gsreg.grading.marking.page import write_page
from gsreg.grading.marking.sheet import CHANGED, MARKS, MarkSheet
from gsreg.grading.records import Record, read_manifest, update_manifest
from gsreg.grading.term.students import identities


@dataclass
class Report:
    grades: list[Grade]
    uploads: list[Path] = field(default_factory=list)  # the files for the course site
    notices: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # in what the instructor entered
    decisions: list[Decision] = field(default_factory=list)

    @property
    def counts(self) -> Counter[str]:
        return Counter(grade.status for grade in self.grades)

    @property
    def needs_mending(self) -> bool:
        return bool(self.counts["pending"]) or any(CHANGED not in fault for fault in self.faults)


@dataclass(frozen=True)
class Grading:
    """What `grade` brings to a report, and `marks` and `adjust` do not."""

    decisions: list[Decision]
    overwrite_site: bool


def write_report(
    results: Path, records: list[Record], assignment: Assignment, grading: Grading | None = None
) -> Report:
    roster = stored_roster(results, assignment)
    report = Report(class_list(records, roster, assignment))
    if grading:
        report.decisions += grading.decisions
    if roster and is_anonymous(records):
        report.notices.append(
            "The roster is not used while the uploads are anonymous. Once Canvas shows the names, "
            "download them again and grade into the same folder: the marks stay."
        )
        roster = None
    if migration.misjudged(records, assignment, read_manifest(results)):
        report.notices.append(
            "An earlier gsreg scored these notebooks, and some may be wrong. Run `grade` again."
        )
    sheet = MarkSheet(results / MARKS)  # read only now: marking may go on during a run
    flags = raise_flags(records, assignment)
    _count(report, assignment, sheet, Adjustments(results), flags)

    earlier = moves.by_student(moves.given_earlier(results), students_by_label(report.grades))
    given = moves.given_now(report.grades, earlier)
    written = read_manifest(results).get("written", {})
    cells = {}
    if roster and roster.site:
        site_grades = SiteGrades(roster, assignment, written)
        site_grades.overwrite = grading is not None and grading.overwrite_site
        site_grades.may_be_stale = grading is None and any(written.values())
        _compare_with_site(report, site_grades, earlier)
        cells = site_grades.cells
    report.decisions += moves.moves(earlier, given)
    log(results, report.decisions)

    _write_own_files(results, report, assignment, sheet, flags)
    update_manifest(results, written=written)
    files: dict[str, bytes] = {}
    for site in (for_canvas, for_moodle):
        export = site(report.grades, roster, cells, assignment)
        report.notices += export.notices
        files |= export.files
    awaits_marks = grading is not None and report.counts["needs marking"] > 0
    _write_site_files(results, files, report, awaits_marks)
    entered = [file_hash(results / name) for name in (MARKS, ADJUSTMENTS)]
    update_manifest(results, given=given, entered=entered)
    return report


def _count(
    report: Report,
    assignment: Assignment,
    sheet: MarkSheet,
    adjustments: Adjustments,
    flags: dict[str, list[str]],
) -> None:
    by_student = adjustments.by_student(students_by_label(report.grades))
    for grade in report.grades:
        student = grade.record.student
        grade.flags += flags.get(student, [])
        grade.count(assignment, sheet, by_student.pop(student, []))
        report.faults += [f"{student}: {fault}" for fault in grade.faults]
    records = [grade.record for grade in report.grades if grade.handed_in]
    for row in sheet.unplaced(records, assignment.written):
        report.faults.append(
            f"{row}: these points in {MARKS} do not count, as their id matches no answer."
        )
    for name in by_student:
        report.faults.append(f"{name}: this name in {ADJUSTMENTS} matches no student.")


def _compare_with_site(report: Report, site: SiteGrades, earlier: dict[str, moves.Given]) -> None:
    handed_in = {person for grade in report.grades if grade.handed_in for person in grade.people}
    statuses = notable_statuses(site.roster, handed_in)
    for grade in report.grades:
        student = grade.record.student
        for person in grade.people:
            if person in statuses:
                outcome = "The score is unchanged." if grade.handed_in else "No download held it."
                grade.remarks.append(f'Moodle says "{statuses[person]}". {outcome}')
        site.settle(grade, earlier.get(student))
        report.decisions += [Decision(student, remark) for remark in grade.remarks]
    report.notices += site.notices()


def _write_own_files(
    results: Path,
    report: Report,
    assignment: Assignment,
    sheet: MarkSheet,
    flags: dict[str, list[str]],
) -> None:
    """What is written whether or not there is a course site."""
    write_feedback(results / "feedback", report.grades, assignment)
    handed_in = [grade.record for grade in report.grades if grade.record.cells]
    try:
        _rewrite(results / GRADES, grades_csv(report.grades, assignment), report)
        _remember_for_term(results, report.grades)
    finally:
        sheet.add_rows(handed_in, assignment.written)
    write_page(results, handed_in, assignment, sheet, flags, read_manifest(results)["token"])
    write_summary(results, report.grades, assignment)


def _remember_for_term(results: Path, grades: list[Grade]) -> None:
    """Whom each row of grades.csv stands for, and what the site holds for each of them instead."""
    people = {}
    on_site = {}
    for grade in grades:
        label = as_text(grade.record.student)
        people[label] = identities(grade)
        if grade.on_site:
            on_site[label] = [grade.on_site.get(person) for person in grade.people]
    update_manifest(results, people=people, on_site=on_site)


def _write_site_files(
    results: Path, files: dict[str, bytes], report: Report, awaits_marks: bool
) -> None:
    for name in SITE_FILES:
        if name in FEEDBACK_ZIPS and name in files:
            report.notices += note_round(results / name, files[name], awaits_marks)
        _rewrite(results / name, files.get(name), report)
    report.uploads = [results / name for name in files]


def _rewrite(path: Path, content: bytes | None, report: Report) -> None:
    """Replace a file, or with no content remove it. If the instructor edited it, keep a copy."""
    old = path.read_bytes() if path.exists() else None
    if old and old != content and short_hash(old) != read_manifest(path.parent).get(path.stem):
        copy = path.with_stem(f"{path.stem}-edited-{short_hash(old)}")
        write_whole(copy, old)
        report.notices.append(f"Every run rewrites {path.name}. Your version is kept as {copy}.")
    if content is None:
        path.unlink(missing_ok=True)
    else:
        write_whole(path, content)
        update_manifest(path.parent, **{path.stem: short_hash(content)})
