"""Rosters in, and the files for Canvas and Moodle out."""

import csv
import re

import nbformat
import openpyxl
import pytest

from gsreg.cli.common import CommandError
from tests.grading.classroom import fill_in, grades, homework, read_rows, summary, unzipped, worth

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz (501),Quizzical (502),Current Score
,,,,,,Manual Posting,,
    Points Possible,,,,,,10.00,5.00,(read only)
"Lovelace, Ada",4021,0071,ada,A,,,4.00,80.00
"Wei, Li",4022,0072,lw1,A,,,3.00,60.00
"Wei, Li",4023,0073,lw2,B,,,,
"Kim, Bo",4024,0074,bo,B,,EX,,
"""
MOODLE = """Identifier,"Full name","Email address",Status,Grade,"Maximum Grade",\
"Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 77","Ada Lovelace",ada@example.org,Submitted,,10.00,Yes,"Monday, 5 October",-,
"Participant 78","Li Wei",lw1@example.org,Submitted,,10.00,Yes,"Monday, 5 October",-,- Good
"Participant 79","Li Wei",lw2@example.org,"No submission",,10.00,Yes,-,-,
"""
GERMAN = """ID,"Vollständiger Name",E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung,\
"Bewertung kann geändert werden","Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)"
Teilnehmer/in77,"Ada Lovelace",ada@example.org,Abgegeben,Rot,,"5,00",Ja,-,-
Teilnehmer/in78,"Li Wei",lw1@example.org,Abgegeben,Rot,,"5,00",Ja,-,-
Teilnehmer/in79,"Bo Kim",bo@example.org,Abgegeben,Blau,,"5,00",Ja,-,-
"""


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def mark(results, points):
    fill_in(results / "marks.csv", points=points)
    assert homework("marks", results) == 0


def test_the_round_trip_with_canvas(quiz, hand_in, capsys):
    files = {
        "lovelaceada_4021_99310_quiz.ipynb": worth(quiz.handout, 3),
        "kimbo_4024_99320_quiz.ipynb": worth(quiz.handout, 1),
        "auditor_5000_99330_quiz.ipynb": worth(quiz.handout, 1),
    }
    out = hand_in(files, roster=CANVAS)
    assert "Flagged: auditor (5000). It matches nobody" in capsys.readouterr().out
    assert summary(out)["Wei, Li (4022)"] == ("", "missing") and len(grades(out)) == 5
    assert [row[-1] for row in table(out / "canvas-grades.csv")[3:]] == ["", "", "", "EX"]
    assert unzipped(out / "canvas-feedback.zip") == {}

    mark(out, "1.5")
    hand_in({"weili_LATE_4023_99577_2026_quiz.ipynb": worth(quiz.handout, 2)})
    assert table(out / "canvas-grades.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (501)"],
        ["", "", "", "", "", "Manual Posting"],
        ["    Points Possible", "", "", "", "", "10.00"],
        ["Lovelace, Ada", "4021", "0071", "ada", "A", "4.5"],
        ["Wei, Li", "4022", "0072", "lw1", "A", ""],
        ["Wei, Li", "4023", "0073", "lw2", "B", ""],
        ["Kim, Bo", "4024", "0074", "bo", "B", "EX"],
    ]
    mark(out, "1.5")
    # Canvas takes the first two numbers of a name for the user and the file.
    feedback = {
        tuple(filter(str.isdecimal, name.split("_")))[:2]: nbformat.reads(text, 4)
        for name, text in unzipped(out / "canvas-feedback.zip").items()
    }
    assert {
        ids: re.search(r"[\d.]+ of 10", n.cells[0].source)[0] for ids, n in feedback.items()
    } == {
        ("4021", "99310"): "4.5 of 10",
        ("4023", "99577"): "3.5 of 10",
        ("4024", "99320"): "2.5 of 10",
        ("5000", "99330"): "2.5 of 10",
    }
    nbformat.validate(feedback["4021", "99310"])


def test_a_doubtful_canvas_column_is_asked_for_and_remembered(quiz, hand_in, tmp_path):
    files = {"lovelaceada_4021_99310_quiz.ipynb": worth(quiz.handout, 3)}
    roster = CANVAS.replace("Quiz (501)", "Week 1 (501)").replace(",", ";").replace(".00", ",00")
    with pytest.raises(CommandError, match=r"--column with one of: Week 1 \(501\); Quizzical"):
        hand_in(files, roster=roster)
    assert not (tmp_path / "out").exists()
    hand_in(files, "--column", "quizzical", roster=roster)
    out = hand_in(files, "--overwrite-site", roster=roster)
    mark(out, "2")
    assert [row[-1] for row in table(out / "canvas-grades.csv")[3:5]] == ["2.5", "3,00"]


@pytest.mark.parametrize("roster", [CANVAS, MOODLE], ids=["Canvas", "Moodle"])
@pytest.mark.parametrize("maximum", ["1,000.00", "10 points"])
def test_a_maximum_that_cannot_be_read_is_not_silent(quiz, hand_in, capsys, roster, maximum):
    hand_in({"ada.ipynb": quiz.handout}, roster=roster.replace("10.00", f'"{maximum}"'))
    assert "out of 10. To scale them, write its maximum as" in capsys.readouterr().out


def test_work_that_came_by_email_joins_its_students_row(quiz, hand_in):
    hand_in({"lovelaceada_4021_99310_quiz.ipynb": worth(quiz.handout, 1)}, roster=CANVAS)
    emailed = {
        f"{name}.ipynb": worth(quiz.handout, 3) for name in ("Ada Lovelace", "quiz_lw2", "Li Wei")
    }
    for _ in range(2):
        out = hand_in(emailed)
        mark(out, "0")
        assert [row[-1] for row in table(out / "canvas-grades.csv")[3:6]] == ["3", "", "3"]
        assert [name for name, row in grades(out).items() if row["flags"]] == ["Li Wei"]
        assert len(grades(out)) == 5


def test_anonymous_uploads_get_feedback_but_wait_for_their_names(quiz, hand_in, capsys):
    out = hand_in({"LATE_anon_aB3xZ_99310_quiz.ipynb": worth(quiz.handout, 3)}, roster=CANVAS)
    mark(out, "2")
    assert summary(out) == {"anon (aB3xZ)": ("5", "graded")}
    assert list(unzipped(out / "canvas-feedback.zip")) == ["LATE_anon_aB3xZ_99310_feedback.ipynb"]
    assert not (out / "canvas-grades.csv").exists()
    assert "roster is not used" in capsys.readouterr().out
    hand_in({"lovelaceada_LATE_4021_99310_quiz.ipynb": worth(quiz.handout, 3)})
    assert table(out / "canvas-grades.csv")[3][-1] == "5"


def test_an_import_file_is_neither_left_stale_nor_overwritten_once_edited(quiz, hand_in):
    files = {"ada.ipynb": quiz.handout, "roster.csv": CANVAS}
    out = hand_in(files, roster=CANVAS)
    assert len(grades(out)) == 4
    (out / "canvas-grades.csv").write_text("my zeros")
    hand_in(files, roster="ada")
    assert [path.read_text() for path in out.glob("canvas-*")] == ["my zeros"]


def test_the_round_trip_with_moodle(quiz, hand_in):
    files = {
        "Ada Lovelace_77_assignsubmission_file/quiz.ipynb": worth(quiz.handout, 3),
        "Li Wei_78_assignsubmission_file/quiz.pdf": "%PDF",
    }
    out = hand_in(files, roster=MOODLE)
    assert table(out / "moodle-grades.csv") == list(csv.reader(MOODLE.splitlines()))
    mark(out, "1.5")
    expected = list(csv.reader(MOODLE.splitlines()))
    expected[1][4] = "4.5"
    assert table(out / "moodle-grades.csv") == expected
    feedback = unzipped(out / "moodle-feedback.zip")
    assert "4.5 of 10" in feedback.pop("Ada Lovelace_77_assignsubmission_file_/quiz-feedback.html")
    assert "not a notebook" in feedback.pop("Li Wei_78_assignsubmission_file_/quiz-feedback.html")
    assert feedback == {}


def test_a_german_worksheet_of_groups_with_another_maximum(quiz, hand_in, capsys):
    # The group's number is also Bo's, who is not in it.
    out = hand_in(
        {"Rot_79_assignsubmission_file/quiz.ipynb": worth(quiz.handout, 3)}, roster=GERMAN
    )
    mark(out, "2")
    assert [row["Bewertung"] for row in read_rows(out / "moodle-grades.csv")] == ["2,5", "2,5", ""]
    assert [name.split("_")[1] for name in unzipped(out / "moodle-feedback.zip")] == ["77", "78"]
    assert "out of 5, so its scores are scaled from 10" in capsys.readouterr().out


def test_a_blind_worksheet(quiz, hand_in):
    blind = "\n".join(
        ",".join(row[:1] + row[3:7] + row[8:]) for row in csv.reader(MOODLE.splitlines())
    )
    out = hand_in(
        {"Participant_78_assignsubmission_file/a.ipynb": worth(quiz.handout, 3)}, roster=blind
    )
    mark(out, "2")
    assert [row["Grade"] for row in read_rows(out / "moodle-grades.csv")] == ["", "5", ""]


@pytest.mark.parametrize("folder", ["Ada Lovelace_177", "Bo Kim_77"])
def test_the_worksheet_of_another_assignment_is_refused(quiz, hand_in, folder):
    with pytest.raises(CommandError, match="worksheet of this one"):
        hand_in({f"{folder}_assignsubmission_file/a.ipynb": quiz.handout}, roster=MOODLE)


@pytest.mark.parametrize(
    "roster",
    [
        "Ada Lovelace\nJosé Ñandú\n\nBo Kim\n",
        "Lovelace, Ada\r\nÑandú, José\r\nKim, Bo".encode("cp1252"),
        "First name;Last name;E-mail\nAda;Lovelace;a@example.org\nJosé;Ñandú;\nBo;Kim;\n",
        '"Last Name"\t"First Name"\nLovelace\tAda\nÑandú\tJosé\nKim\tBo\n'.encode("utf-16"),
        "Ada Lovelace,20261\nJosé Ñandú,20262\nBo Kim,20263\n",
        "name,username\nA. L.,ada_lovelace\nJ. Ñ.,josenandu\nBo Kim,bk\n",
    ],
)
def test_a_plain_list(quiz, hand_in, roster):
    names = ["ada_lovelace", "quiz jose nandu final", "stranger"]
    rows = grades(hand_in({f"{name}.ipynb": quiz.handout for name in names}, roster=roster))
    assert [name for name, row in rows.items() if row["flags"]] == ["stranger"]
    [missing] = [name for name, row in rows.items() if row["status"] == "missing"]
    assert "Kim" in missing


def test_a_list_in_a_workbook(quiz, hand_in, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Name", "Student ID"], ["Ada", 20261], ["=Bo", 20262]):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    out = hand_in({"20261.ipynb": quiz.handout}, "--roster", tmp_path / "class.xlsx")
    assert [row["status"] for row in grades(out).values()] == ["needs marking", "missing"]


@pytest.mark.parametrize(
    ("roster", "message"),
    [
        ("name\n", "lists nobody"),
        (b"%PDF-1.7", "not a table"),
        (b"PK\x03\x04junk", "Save it as CSV"),
        (MOODLE.replace('"Maximum Grade"', "Scale"), "on a scale"),
    ],
)
def test_a_useless_roster_is_refused(quiz, hand_in, roster, message):
    with pytest.raises(CommandError, match=message):
        hand_in({"ada.ipynb": quiz.handout}, roster=roster)


@pytest.mark.parametrize("group", ["team_2", "7", "lab_1_2026_b"])
def test_canvas_finds_the_user_in_the_feedback_of_a_numbered_group(quiz, hand_in, group):
    out = hand_in({f"{group}_LATE_4021_99310_quiz.ipynb": worth(quiz.handout, 3)}, roster=CANVAS)
    mark(out, "2")
    [name] = unzipped(out / "canvas-feedback.zip")
    assert list(filter(str.isdecimal, name.split("_"))) == ["4021", "99310"]


def test_an_anonymous_upload_that_was_replaced_holds_nobody_up(quiz, hand_in, tmp_path, capsys):
    first, second = worth(quiz.handout, 1), worth(quiz.handout, 2)
    out = hand_in({"anon_aaaaa_99310_q.ipynb": first, "anon_bbbbb_99311_q.ipynb": second})
    named = {"lovelaceada_4021_99310_q.ipynb": first, "weili_4022_99577_q.ipynb": second}
    hand_in(named, roster=CANVAS)
    mark(out, "2")
    assert [row[-1] for row in table(out / "canvas-grades.csv")[3:5]] == ["3", "4"]
    assert "counts for nobody" in grades(out)["anon (bbbbb)"]["flags"]
    assert homework("term", out, "--out", tmp_path / "term.csv") == 0
    assert "Left out: anon (bbbbb)" in capsys.readouterr().out
    assert len(read_rows(tmp_path / "term.csv")) == 4


def saved_again(roster, delimiter):
    return "\n".join(
        delimiter.join(f'"{cell}"' for cell in row) for row in csv.reader(roster.splitlines())
    )


@pytest.mark.parametrize(
    "resave",
    [
        lambda roster: "sep=;\n" + saved_again(roster, ";"),
        lambda roster: "Statistics II\nExported:\t5 October\n\n" + saved_again(roster, "\t"),
        lambda roster: saved_again(roster, ", "),
        lambda roster: roster.replace(",", " ,", 4).replace('" ,', ' ",').replace("4021", "4021.0"),
    ],
)
@pytest.mark.parametrize(
    ("site", "roster", "path", "column"),
    [
        ("canvas", CANVAS, "lovelaceada_4021_99310_quiz.ipynb", "Quiz (501)"),
        ("moodle", MOODLE, "Ada Lovelace_77_assignsubmission_file/quiz.ipynb", "Grade"),
    ],
    ids=["canvas", "moodle"],
)
def test_a_sites_roster_that_was_saved_again(quiz, hand_in, resave, site, roster, path, column):
    out = hand_in({path: worth(quiz.handout, 3)}, roster=resave(roster))
    mark(out, "2")
    [ada] = [row for row in read_rows(out / f"{site}-grades.csv") if "Ada" in str(row)]
    assert ada[column] == "5"


@pytest.mark.parametrize(
    "roster", [CANVAS.upper(), MOODLE + "Total,3\n", CANVAS.replace("Student,ID", "ID,Student")]
)
def test_a_sites_roster_never_passes_for_a_plain_list(quiz, hand_in, roster):
    with pytest.raises(CommandError, match="would not take it back"):
        hand_in({"ada.ipynb": quiz.handout}, roster=roster)


def test_a_worksheet_that_fits_only_by_chance_is_refused(quiz, hand_in):
    folders = ["Ada Lovelace_78", "Li Wei_79"]
    with pytest.raises(CommandError, match="worksheet of this one"):
        hand_in(
            {f"{f}_assignsubmission_file/a.ipynb": quiz.handout for f in folders}, roster=MOODLE
        )


def test_scores_that_cannot_be_scaled_come_with_a_notice(quiz, hand_in, capsys):
    hand_in({"ada.ipynb": quiz.handout}, roster=CANVAS.replace("10.00", "0.00"))
    assert "Canvas gets scores out of 10" in capsys.readouterr().out


def test_a_penalty_entered_before_the_upload_outlasts_a_change_of_name(quiz, hand_in):
    out = hand_in({"weili_4022_99310_quiz.ipynb": worth(quiz.handout, 1)}, roster=CANVAS)
    assert homework("adjust", out, "Lovelace", "--add", "-1", "--reason", "Late") == 0
    late = {"kingada_LATE_4021_99577_quiz.ipynb": worth(quiz.handout, 3)}
    hand_in(late, roster=CANVAS.replace("Lovelace", "King"))
    mark(out, "2")
    assert summary(out)["kingada (4021)"] == ("4", "graded")


def test_a_moodle_number_that_passed_to_somebody_else_replaces_no_work(quiz, hand_in):
    out = hand_in({"Bo Kim_78_assignsubmission_file/a.ipynb": worth(quiz.handout, 1)})
    with pytest.raises(CommandError, match="another Moodle assignment"):
        hand_in({"Li Wei_78_assignsubmission_file/a.ipynb": worth(quiz.handout, 2)})
    assert summary(out) == {"Bo Kim (78)": ("1", "needs marking")}
    hand_in({"Bo Park_78_assignsubmission_file/a.ipynb": worth(quiz.handout, 2)})
    assert summary(out) == {"Bo Park (78)": ("2", "needs marking")}
