"""`gsreg homework`: hand out and grade nbgrader assignments."""

import argparse
import io
import re
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from gsreg.cli import quiz
from gsreg.cli.common import CommandError, bundled_notebooks
from gsreg.grading import GradingError
from gsreg.grading.decisions import Decision, as_lines, printable

if TYPE_CHECKING:  # the commands import what they need, so that `gsreg --help` is quick
    from gsreg.grading.report import Report

LAYOUTS = ("canvas", "moodle", "blackboard", "brightspace", "gradescope", "folders", "files")


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    homework = subparsers.add_parser(
        "homework",
        help="hand out and grade assignments",
        description="Hand out and grade assignments.",
    )
    homework.set_defaults(run=_run)
    actions = homework.add_subparsers(metavar="ACTION", required=True)

    _add_release(
        actions.add_parser(
            "release",
            help="write the student versions",
            description="Write every assignment without its solutions, rubric and hidden tests.",
        )
    )
    _add_grade(
        actions.add_parser(
            "grade",
            help="grade a class",
            description="Grade a class. Run it again to count written marks or late submissions. "
            "Students' code runs with your rights.",
        )
    )
    _add_marks(
        actions.add_parser(
            "marks",
            help="count marks for written answers",
            description="Enter what the marking page saved, and write the grades again. "
            "With no FILE, count what you typed in marks.csv or adjustments.csv.",
        )
    )
    _add_adjust(
        actions.add_parser(
            "adjust",
            help="enter an appeal or a penalty",
            description="Change one student's points, in a way that outlasts every rerun.",
        )
    )
    _add_feedback(
        actions.add_parser(
            "feedback",
            help="zip only the feedback that is new",
            description="Zip the feedback that the last run changed, for Canvas or Moodle.",
        )
    )
    _add_term(
        actions.add_parser(
            "term",
            help="join assignments into one gradebook",
            description="Join assignments and sheets of scores, with a row for each student.",
        )
    )
    quiz.add_parser(actions)


def _add_release(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_release)
    parser.add_argument("out", type=Path, metavar="OUT", help="the folder to write them to")
    _add_source(parser)


def _add_grade(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_grade)
    parser.add_argument("assignment", metavar="ASSIGNMENT", help="its name, such as hw1")
    parser.add_argument(
        "submissions",
        type=Path,
        metavar="SUBMISSIONS",
        help="a course site's download, or a folder or zip with a file or folder each",
    )
    parser.add_argument(
        "--out", type=Path, required=True, metavar="RESULTS", help="the folder for the results"
    )
    parser.add_argument(
        "--roster",
        type=Path,
        metavar="FILE",
        help="Canvas's gradebook export, Moodle's grading worksheet, or a class list",
    )
    parser.add_argument(
        "--column", metavar="TITLE", help="the assignment's title in Canvas (default: guessed)"
    )
    parser.add_argument(
        "--layout", choices=LAYOUTS, help="how SUBMISSIONS is laid out (default: guessed)"
    )
    parser.add_argument(
        "--timeout",
        type=_positive_integer,
        default=30,
        metavar="SECONDS",
        help="how long one cell may run (default: %(default)s)",
    )
    parser.add_argument(
        "--jobs",
        type=_positive_integer,
        metavar="N",
        help="how many notebooks run at once (default: one for each core and 2 GB of memory)",
    )
    parser.add_argument(
        "--prefer",
        action="append",
        default=[],
        metavar="PATH",
        help="grade this notebook of a student's several; repeat it for other students",
    )
    parser.add_argument(
        "--overwrite-site",
        action="store_true",
        help="replace grades that were entered on Canvas or Moodle (default: keep them)",
    )
    _add_source(parser)


def _add_source(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--source",
        type=Path,
        metavar="DIR",
        help="a folder of your own nbgrader source notebooks (default: the bundled ones)",
    )


def _add_marks(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_marks)
    parser.add_argument("results", type=Path, metavar="RESULTS", help="the results folder")
    parser.add_argument(
        "files", type=Path, nargs="*", metavar="FILE", help="such as hw1-marks.json"
    )
    parser.add_argument(
        "--replace",
        action="store_true",
        help="also replace marks entered since the page was opened",
    )


def _add_adjust(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_adjust)
    parser.add_argument("results", type=Path, metavar="RESULTS", help="the results folder")
    parser.add_argument("student", metavar="STUDENT", help="a name or id that fits one student")
    parser.add_argument("--problem", default="", help="such as p3a (default: the total)")
    change = parser.add_mutually_exclusive_group(required=True)
    change.add_argument("--set", type=float, metavar="POINTS", help="give these points")
    change.add_argument("--add", type=float, metavar="POINTS", help="add points, or take them: -5")
    change.add_argument(
        "--percent", type=float, metavar="P", help="change the points earned by this share: -10"
    )
    change.add_argument("--excuse", action="store_true", help="leave it out of the student's term")
    parser.add_argument("--reason", required=True, help="shown to the student")


def _add_feedback(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_feedback)
    parser.add_argument("results", type=Path, metavar="RESULTS", help="the results folder")
    parser.add_argument(
        "--since",
        type=_positive_integer,
        metavar="ROUND",
        help="the first round of changes that you have not sent (default: the last)",
    )


def _add_term(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_term)
    parser.add_argument(
        "results",
        type=Path,
        nargs="+",
        metavar="RESULTS",
        help='results folders, and sheets with headings such as "name" and "quiz1 out of 10"',
    )
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="such as term.csv")
    parser.add_argument(
        "--weight",
        type=_weight,
        action="append",
        default=[],
        metavar="NAME=WEIGHT",
        help="the weight of all the columns that start with NAME, such as hw=30; repeat it",
    )


def _weight(text: str) -> tuple[str, float]:
    found = re.fullmatch(r"\s*(\S.*?)\s*=\s*(\d*\.?\d+)%?", text)
    if not found:
        raise argparse.ArgumentTypeError(f"{text!r} is not a name and a weight, such as hw=30")
    return found[1], float(found[2])


def _positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


def _run(args: argparse.Namespace) -> int:
    if not (find_spec("nbgrader") and find_spec("psutil")):
        raise CommandError(
            "The homework commands need the 'teach' extra. "
            'In the folder that you installed gsreg from, run: pip install ".[teach]"'
        )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows pipe cannot take a Greek name
    try:
        return args.action(args)
    except GradingError as error:
        raise CommandError(printable(str(error))) from error
    except OSError as error:
        raise CommandError(f"Could not read or write a file: {error}") from error


def _bundled() -> Path:
    return bundled_notebooks() / "homework"


def _release(args: argparse.Namespace) -> int:
    from gsreg.grading.release import release

    for path, written in release(args.source or _bundled(), args.out).items():
        _say(f"Wrote {path}" if written else f"Up to date: {path}")
    return 0


def _grade(args: argparse.Namespace) -> int:
    from gsreg.grading.assignment import choose_assignment
    from gsreg.grading.grade import Options, grade

    assignment, others = choose_assignment(args.source or _bundled(), args.assignment)
    names = ("layout", "roster", "column", "timeout", "jobs", "source", "overwrite_site")
    settings = {name: getattr(args, name) for name in names}
    options = Options(args.submissions, args.out, prefer=tuple(args.prefer), **settings)
    report = grade(assignment, others, options, _say)
    _print_attention(report)
    return _print_summary(report, args.out)


def _marks(args: argparse.Namespace) -> int:
    from gsreg.grading.amend import enter_marks

    return _print_summary(
        enter_marks(args.results, _bundled(), args.files, args.replace), args.results
    )


def _adjust(args: argparse.Namespace) -> int:
    from gsreg.grading.amend import adjust
    from gsreg.grading.marking.adjustments import Adjustment

    amounts = {"set": args.set, "add": args.add, "percent": args.percent}
    action = next((name for name in amounts if amounts[name] is not None), "excuse")
    adjustment = Adjustment(args.problem, action, amounts.get(action, 0), args.reason)
    return _print_summary(adjust(args.results, _bundled(), args.student, adjustment), args.results)


def _feedback(args: argparse.Namespace) -> int:
    from gsreg.grading.exports.rounds import write_new_feedback

    for line in write_new_feedback(args.results, args.since):
        _say(line)
    return 0


def _term(args: argparse.Namespace) -> int:
    from gsreg.grading.term.gradebook import write_term

    term = write_term(args.results, args.out, args.weight)
    _print_news(term.decisions, term.notices, term.faults)
    return 1 if term.faults else 0


def _print_news(decisions: list[Decision], notices: list[str], faults: list[str]) -> None:
    for line in as_lines(decisions):
        _say(f"Decided: {line}")
    for notice in notices:
        _say(notice)
    for fault in faults:
        _say(f"Check: {fault}")


def _print_attention(report: "Report") -> None:
    for grade in report.grades:
        if grade.status == "not graded":
            _say(f"Not graded: {grade.record.student}. {' '.join(grade.notes)}")
    missing = [grade.record.student for grade in report.grades if grade.status == "missing"]
    if missing:
        _say(f"Handed in nothing: {'; '.join(missing)}")
    for grade in report.grades:
        if grade.flags:
            _say(f"Flagged: {grade.record.student}. {' '.join(grade.flags)}")


def _print_summary(report: "Report", results: Path) -> int:
    _print_news(report.decisions, report.notices, report.faults)
    counts = report.counts
    print()
    _say(", ".join(f"{status}: {n}" for status, n in sorted(counts.items())).capitalize())
    _say(f"Grades are in {results / 'grades.csv'}, and feedback pages in {results / 'feedback'}.")
    _say(f"What the class found hard is in {results / 'summary.html'}.")
    if report.uploads:
        unmarked = ", without the unmarked work" if counts["needs marking"] else ""
        _say(f"For the course site{unmarked}: {' and '.join(map(str, report.uploads))}")
    if counts["pending"]:
        _say("Run the grade command again to grade the rest.")
    elif counts["needs marking"]:
        _say(f"Mark the written answers: open {results / 'marking.html'} in a browser.")
    return int(report.needs_mending)


def _say(line: str) -> None:
    print(printable(line), flush=True)
