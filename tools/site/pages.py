"""The sources that Sphinx is given: each notebook as a web page, and the front page."""

import copy
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import jinja2
from myst_parser.mdit_to_docutils.base import default_slugify
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_output

from gsreg.course import live
from gsreg.course.asking import ask
from gsreg.course.exercises.registry import Exercise, find
from gsreg.course.figures.lesson02 import points_and_plane
from tools.site import Problem
from tools.site.course import Chapter, Course, plain_text, unsolved_exercise
from tools.site.outputs import NO_SCRIPTS, for_the_web, is_placeholder, is_proof, picture
from tools.site.wording import for_a_page

TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=jinja2.select_autoescape(["html"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)
_PROGRESS = re.compile(r"Lesson \d+: \d+ of \d+ solved")
_HEADING_LINK = re.compile(r"(\]\((?:[\w./-]+\.ipynb)?#)([^)\s]+)")
_DRILL = re.compile(r"from gsreg\.course import drill|drill\(.*\)")
_SHADE = re.compile(r"\b(dark(er|est)?|pale(r|st)?|lighter|lightest)\b", re.I)


def front_page(course: Course, pdf: str | None, pictures: Path) -> str:
    """Markdown that opens with a live figure. `pdf` is the PDF's name, if there is to be one."""
    figure = points_and_plane()
    still = picture(figure.picture.png, figure.description, pictures)
    html = figure.html.replace(live.STILL, NO_SCRIPTS)
    page = TEMPLATES.get_template("index.md")
    return page.render(course=course, pdf=pdf, still=still, figure=html)


def chapter_page(course: Course, chapter: Chapter, pictures: Path) -> NotebookNode:
    """A copy of the notebook in which nothing waits for a kernel."""
    binder = course.repository and course.repository.binder(chapter)
    pieces: Any = TEMPLATES.get_template("chapter.md").make_module(
        {"chapter": chapter, "binder": binder}
    )
    notebook = copy.deepcopy(chapter.notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _HEADING_LINK.sub(_with_slug, for_a_page(cell.source))
    title, _, opening = notebook.cells[0].source.partition("\n")
    offer = pieces.offer(explain=chapter is course.lessons[0])
    notebook.cells[0].source = f"{title}\n\n{offer}\n\n{opening}"

    cells = []
    for cell in notebook.cells:
        stored = cell.get("outputs", [])
        if any(_PROGRESS.match(plain_text(output)) for output in stored):
            cells.append(new_markdown_cell(str(pieces.closing())))
            continue
        cells.append(cell)
        if stored:
            real = [output for output in stored if not is_placeholder(output)]
            shown = [for_the_web(output, pictures) for output in real]
            cell.outputs = [output for output in shown if output]
        if cell.cell_type == "code" and _DRILL.fullmatch(cell.source):
            cell.metadata.setdefault("tags", []).append("remove-input")
        elif not chapter.number and any(map(is_proof, stored)):
            # The review is read for its derivations, and not for the code that checks them.
            cell.metadata.setdefault("tags", []).append("hide-input")
        for id in filter(None, map(unsolved_exercise, stored)):
            try:
                exercise = find(id)
            except ValueError as error:
                raise Problem(f"{chapter.path.name}: {error}") from error
            _open_card(cells, id, pieces.card(exercise))
            _put_form(cell, exercise)
            cells.append(new_markdown_cell(str(pieces.help(exercise))))
    _keep_shades(cells)
    notebook.cells = cells
    return notebook


def _with_slug(link: re.Match[str]) -> str:
    """JupyterLab names a heading `#Lesson-06`. MyST has `#lesson-06`, and omits formulas."""
    words = re.sub(r"\$.*?\$", "", unquote(link[2]))
    return link[1] + default_slugify(words)


def _put_form(cell: NotebookNode, exercise: Exercise) -> None:
    """Where the page can judge the answer, a form takes the place of the cell's blank."""
    if question := exercise.question:
        form = ask(f"Exercise {exercise.id}", question, exercise.moral)
        cell.outputs.append(new_output("display_data", {"text/html": form.html}))
        cell.metadata.setdefault("tags", []).append("remove-input")


def _open_card(cells: list[NotebookNode], id: str, opening: str) -> None:
    """Start an exercise's box under its heading, or at its code if another heading comes later."""
    for cell in reversed(cells):
        found = re.findall(r"^##+ .*", cell.source, re.M)
        if cell.cell_type == "markdown" and found:
            if re.search(rf"Exercise {re.escape(id)}\b", found[-1]):
                cell.source = cell.source.replace(found[-1], f"{found[-1]}\n\n{opening}\n")
                return
            break
    cells.insert(-1, new_markdown_cell(str(opening)))


def _keep_shades(cells: list[NotebookNode]) -> None:
    """The dark theme inverts pictures, which would make "a dark square" in the text untrue."""
    for place, cell in enumerate(cells):
        near = cells[max(place - 1, 0) : place + 2]
        if cell.cell_type == "code" and any(_SHADE.search(each.source) for each in near):
            cell.metadata.setdefault("tags", []).append("keep-shades")
