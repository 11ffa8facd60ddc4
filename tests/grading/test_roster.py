"""Rosters and sheets of marks are decoded as `load` decodes, but their cells stay as written."""

import io
import locale

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gsreg.grading import GradingError
from gsreg.grading.files import csv_bytes, read_csv
from gsreg.grading.intake.roster import read_roster, read_table

CLASS = [["name", "id"], ["Ida Berg", "007"], ["Raj Rao", 20262]]
LABELS = ["Ida Berg (007)", "Raj Rao (20262)"]


@pytest.fixture
def read(tmp_path):
    def read(content):
        said = []
        (tmp_path / "class").write_bytes(content)
        roster = read_roster(read_table(tmp_path / "class", said.append), "hw1")
        return [person.label for person in roster.people], " ".join(said)

    return read


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    ("name", "page", "local_page"),
    [
        ("Μαρία Λάμπρου", "cp1253", "UTF-8"),
        ("Μαρία Λάμπρου", "cp1253", "cp1252"),
        ("Zoë Müller", "cp1252", "UTF-8"),
        ("Ольга Петрова", "cp1251", "cp1251"),
    ],
)
def test_a_code_page_is_guessed_and_said(read, monkeypatch, name, page, local_page):
    monkeypatch.setattr(locale, "getencoding", lambda: local_page)
    labels, said = read(f"name;id\n{name};01\n".encode(page))
    assert labels == [f"{name} (01)"]
    assert page in said and name in said and "encoding=" not in said


@pytest.mark.parametrize(
    "content",
    [
        b"name,id\nIda Berg,007\nRaj Rao,20262\n\x1a",
        b"Statistics, autumn term\nname;id\nIda Berg;007\nRaj Rao;20262",
        b'"name", "id"\r"Ida Berg", "007"\r"Raj Rao", "20262"\r',
        "name\tid\nIda Berg\t007\nRaj Rao\t20262\n".encode("utf-16-le"),
        workbook(students=CLASS),
    ],
    ids=["end mark", "title", "spaces", "unmarked UTF-16", "workbook"],
)
def test_ids_keep_their_zeros(read, content):
    assert read(content) == (LABELS, "")


def test_a_cover_sheet_is_passed_over_aloud(read):
    labels, said = read(workbook(cover=[["Class list"], ["Year", 2026], ["Week", 3]], all=CLASS))
    assert labels == LABELS
    assert "only 'all'" in said


def test_a_stray_quotation_mark_loses_nobody(read):
    labels, said = read(b'name,id\n"Ida Berg,007\nRaj Rao,20262\n')
    assert labels == ['"Ida Berg (007)', "Raj Rao (20262)"]
    assert "Line 2" in said


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(monday=CLASS, friday=CLASS), "'monday' or 'friday'"),
        (workbook(cover=[["Class list"]], all=[["Ida Berg"]]), "'cover' or 'all'"),
        (b"<table><tr><td>Ida Berg</td></tr></table>", "web page"),
        (b'{\n "cells": []\n}', "JSON"),
        ("name\nОльга Петрова\nИван Смирнов\n".encode("cp1251"), "CSV UTF-8"),
    ],
    ids=["two classes", "no headings", "html", "notebook", "unclear code page"],
)
def test_a_refusal_names_the_cause_and_no_option(read, monkeypatch, content, message):
    monkeypatch.setattr(locale, "getencoding", lambda: "UTF-8")
    with pytest.raises(GradingError, match=message) as caught:
        read(content)
    assert "=" not in str(caught.value)


TYPED = st.lists(st.sampled_from([*'1,;\t" \n\r\xa0\u2028', "007", "e\u0301"])).map("".join)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.tuples(TYPED, TYPED), max_size=4), st.sampled_from(",;\t"))
def test_whatever_was_written_is_read_back(tmp_path_factory, typed, delimiter):
    rows = [["id", "comment", "answer"], *(["m1", *cells] for cells in typed)]
    path = tmp_path_factory.getbasetemp() / "marks.csv"
    path.write_bytes(csv_bytes(rows, delimiter))
    assert read_csv(path) == (rows, delimiter)


def test_a_line_with_no_letter_or_digit_is_not_a_student(read):
    labels, _ = read(b"```\nname,id\n-----,-----\nIda Berg,007\nRaj Rao,20262\n```\n")
    assert labels == LABELS


def test_a_workbook_is_never_written_back_as_csv(tmp_path):
    (tmp_path / "marks.csv").write_bytes(workbook(marks=CLASS))
    with pytest.raises(GradingError, match="is a workbook"):
        read_csv(tmp_path / "marks.csv")
