"""Work through lessons as a student does, over two sittings, and keep pictures of what was seen.

python -m tests.browser.walk [LESSON ...] [--notebook7] --out FOLDER
"""

import argparse
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Error
from playwright.sync_api import expect as assertions

from tests.browser.session import SHOWN, WHOLLY, chromium, sitting
from tests.browser.stage import serious_findings, stored_figures
from tests.course.attempts import ANSWERS
from tests.lessons import LESSONS, exercise_id, has_widget, lesson_named, read
from tests.waiting import PATIENCE_MS

ERRORS = '[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror'


class Walk:
    """One lesson. `faults` gains a line for each thing that a student would stumble on."""

    def __init__(self, lesson, out):
        self.lesson = lesson
        self.cells = read(lesson).cells
        self.out = out
        self.shares = []
        self.solved = []
        self.faults = []

    def place_of(self, words):
        """The number of the first code cell that has these words."""
        for place, cell in enumerate(self.cells):
            if cell.cell_type == "code" and words in cell.source:
                return place
        raise LookupError(f"No cell of {self.lesson.name} has {words}")

    def expect(self, holds, fault):
        if not holds:
            self.faults.append(fault)

    def photograph(self, student, name):
        student.page.screenshot(path=self.out / f"{self.lesson.name[:2]}-{name}.png")

    def first_sitting(self, student, last):
        """Run each cell down to the last, play with its figure or answer it, and save."""
        self.expect(student.trusted, "a new copy is not trusted")
        self.photograph(student, "00-opened")
        for place, cell in enumerate(self.cells[: last + 1]):
            student.go_to(place)
            student.run()
            if cell.cell_type != "code":
                continue
            self.look(student, place, "run")
            if exercise_id(cell):
                self.answer(student, place)
            else:
                self.play(student, place)
        errors = student.page.locator(ERRORS).all_inner_texts()
        self.expect(not errors, f"errors show: {errors}")
        self.faults += serious_findings(student.page, ".jp-OutputArea-output, .jp-Cell details")
        student.save()

    def look(self, student, place, moment):
        cell = student.cell(place)
        if has_widget(self.cells[place]):
            cell.locator(".gsreg-widget").wait_for()
        if not cell.locator(SHOWN).count():
            return
        upload = cell.locator(".widget-upload")
        if upload.count():  # It makes a whole report, of which the start must show.
            assertions(upload).to_be_in_viewport(timeout=PATIENCE_MS)
            self.photograph(student, f"{place:02}-{moment}")
            return
        share = student.share_in_view(place)
        self.shares.append(share)
        self.expect(share >= WHOLLY, f"cell {place}, {moment}: {share:.0%} is in view")
        self.photograph(student, f"{place:02}-{moment}")

    def play(self, student, place):
        cell = student.cell(place)
        for slider in cell.locator(".noUi-handle").all():
            student.nudge(slider)
        rings = cell.locator("[data-ready] [data-handle]")  # A slider's knob has the second too.
        if not rings.count():
            return
        figure = cell.locator("[data-ready]").first
        before = figure.inner_html()
        student.drag(rings.first)
        self.expect(figure.inner_html() != before, f"cell {place}: a drag changes nothing")
        student.save()
        student.run()  # The ring has the keyboard still.

    def answer(self, student, place):
        """Give a wrong answer, and then a right one."""
        id = exercise_id(self.cells[place])
        answers = ANSWERS[f"lesson{self.lesson.name[:2]}"][id]
        for kind, mark in [("wrong", "✗"), ("right", "✓")]:
            student.rewrite(place, with_answer(self.cells[place].source, answers[kind][0]))
            student.run()
            self.look(student, place, kind)
            verdict = student.cell(place).locator(".gsreg-verdict").last.text_content()
            self.expect(verdict.startswith(mark), f"a {kind} answer gets: {verdict}")
        self.solved.append(id)

    def second_sitting(self, student):
        """Come back, and go straight to the cell that shows progress."""
        self.expect(student.trusted, "the saved notebook is not trusted")
        figures = len(stored_figures(read(self.lesson)))
        student.page.wait_for_function(
            f"document.querySelectorAll('[data-ready]').length === {figures}"
        )
        student.go_to(self.place_of(" progress,"))  # the cell that imports it
        student.run()
        place = self.place_of("progress(")
        student.go_to(place)
        student.run()
        shown = student.cell(place).locator(".jp-OutputArea").text_content()
        self.expect(all(f"✓ {id}" in shown for id in self.solved), f"progress shows: {shown}")
        self.photograph(student, "99-next-day")


def with_answer(source, answer):
    """An exercise's cell, with the answer after the blank and before what draws or checks it."""
    lines = source.splitlines()
    end = next(i for i, line in enumerate(lines) if line.startswith(("draw.", "check(")))
    return "\n".join([*lines[:end], answer, *lines[end:]])


def walk_whole(lesson, browser, notebook7, out):
    walk = Walk(lesson, out)
    with tempfile.TemporaryDirectory() as folder:
        try:
            with sitting(Path(folder), browser, notebook7) as opened:
                walk.first_sitting(opened(lesson.name), last=len(walk.cells) - 1)
            with sitting(Path(folder), browser, notebook7) as opened:
                walk.second_sitting(opened(lesson.name))
        except (Error, AssertionError) as error:
            walk.faults.append(f"the walk stopped: {error}")
    return walk


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", metavar="LESSON", nargs="*", help="such as 06; by default, all")
    parser.add_argument("--notebook7", action="store_true", help="in place of JupyterLab")
    parser.add_argument("--out", metavar="FOLDER", type=Path, required=True)
    options = parser.parse_args()
    try:
        lessons = [lesson_named(name) for name in options.lessons] or LESSONS
    except LookupError as error:
        parser.error(str(error))
    options.out.mkdir(parents=True, exist_ok=True)
    faults = []
    with chromium() as browser:
        for lesson in lessons:
            walk = walk_whole(lesson, browser, options.notebook7, options.out)
            least = min(walk.shares, default=0)
            print(f"{lesson.stem}: {len(walk.shares)} views, the least with {least:.0%} on screen")
            for fault in walk.faults:
                print(f"  {fault}")
            sys.stdout.flush()
            faults += walk.faults
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
