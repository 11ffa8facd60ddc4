"""What the course consists of, as read from the notebooks, docs/ and README.md."""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.links import BINDER_LINK
from tools.site import Problem

# Each part's first lesson, its name, and what it is for.
PARTS = [
    (0, "The paper", "From the formula to a line found with no inverse. Complete in itself."),
    (5, "Regression in practice", "Any number of columns, put to work on real data."),
    (10, "Further", "For readers who have finished part 2 and want more."),
]
# The notebooks of notebooks/review/ in order, and what each is for. Any other comes last.
REVIEW = {
    "results": "A formula sheet, the assumptions, and each theorem with its proof.",
    "drills": "Short calculations by hand, checked as you go.",
    "problems": "Questions of the kinds that exams set, with hints.",
    "solutions": "Each of those problems, worked line by line.",
    "exam": "A whole paper, with its mark scheme.",
    "glossary": "Our words, the textbooks' words, and where to read on.",
}
READERS = ["For students", "For instructors", "For maintainers"]
_UNSOLVED = re.compile(r"○ Exercise (\d+\.\d+):")


@dataclass(frozen=True)
class Repository:
    """Where the course is kept on GitHub."""

    name: str
    ref: str

    def binder(self, chapter: "Chapter") -> str:
        """The address that opens a notebook on Binder."""
        launch = f"https://mybinder.org/v2/gh/{self.name}/{self.ref}"
        return f"{launch}?urlpath=lab/tree/notebooks/{chapter.place}.ipynb"

    @property
    def files(self) -> str:
        """The address under which its files are shown."""
        return f"https://github.com/{self.name}/blob/{self.ref}/"


@dataclass(frozen=True)
class Chapter:
    """A lesson or a review notebook, as stored. `title` and `opening` are Markdown."""

    path: Path
    place: str  # Its path within notebooks/, with no suffix.
    notebook: NotebookNode
    title: str
    opening: str

    @property
    def number(self) -> str:
        """Two digits for a lesson, and otherwise nothing."""
        return "" if "/" in self.place else self.place[:2]

    @property
    def id(self) -> str:
        """Its name within the PDF, such as lesson-06 or review-exam."""
        return f"lesson-{self.number}" if self.number else f"review-{self.path.stem}"

    @property
    def heading(self) -> str:
        """The title, after any number."""
        return f"{self.number} · {self.title}" if self.number else self.title

    @property
    def purpose(self) -> str:
        """What a review notebook is for."""
        return REVIEW.get(self.path.stem, "")

    @property
    def top(self) -> str:
        """The way from its page up to the site's own folder."""
        return "../" if self.number else "../../"

    @property
    def exercises(self) -> list[str]:
        """Their ids, in order."""
        ids = map(unsolved_exercise, self._outputs())
        return [id for id in ids if id]

    @property
    def live_figures(self) -> int:
        """How many figures can be dragged."""
        pages = [output.get("data", {}).get("text/html", "") for output in self._outputs()]
        return sum("data-live-figure=" in html for html in pages)

    def _outputs(self) -> list[NotebookNode]:
        return [output for cell in self.notebook.cells for output in cell.get("outputs", [])]


@dataclass(frozen=True)
class Part:
    """A run of lessons."""

    name: str
    purpose: str
    lessons: list[Chapter]


class Course:
    """The course in a checkout. notebooks/homework/ is never read."""

    def __init__(self, root: Path) -> None:
        self.root = root
        lessons = sorted(root.glob("notebooks/[0-9][0-9]_*.ipynb"))
        self.lessons = [_read(path, path.stem) for path in lessons]
        if not self.lessons:
            raise Problem(f"There are no lessons in {root / 'notebooks'}.")
        review = sorted(root.glob("notebooks/review/*.ipynb"), key=_review_order)
        self.review = [_read(path, f"review/{path.stem}") for path in review]
        self.chapters = self.lessons + self.review
        readme = (root / "README.md").read_text(encoding="utf-8")
        link = BINDER_LINK.search(readme)
        self.repository = Repository(*link.groups()) if link else None
        self.docs = docs_by_reader(root)

    @property
    def parts(self) -> list[Part]:
        """Those that have a lesson."""
        ends = [first for first, _, _ in PARTS[1:]] + [100]
        parts = []
        for (first, name, purpose), end in zip(PARTS, ends, strict=True):
            lessons = [each for each in self.lessons if first <= int(each.number) < end]
            if lessons:
                parts.append(Part(name, purpose, lessons))
        return parts

    def question(self, lesson: Chapter) -> str:
        """What a lesson answers, by the map in the first lesson, or else by its own opening."""
        text = "\n".join(cell.source for cell in self.lessons[0].notebook.cells)
        row = re.search(rf"^\|.*\({re.escape(lesson.path.name)}\) *\|(.+)\|$", text, re.M)
        asked = re.match(r"\*\*(.+?)\*\*|.+?[.?](?= |$)", lesson.opening)
        return row[1].strip() if row else (asked[1] or asked[0]) if asked else ""


def docs_by_reader(root: Path) -> dict[str, list[str]]:
    """The names of the pages in docs/, as the README's table groups and orders them.

    A page that the table leaves out is taken to be for maintainers.
    """
    readme = (root / "README.md").read_text(encoding="utf-8")
    left = sorted(page.stem for page in root.glob("docs/*.md"))
    groups = {}
    for reader in READERS:
        row = "".join(re.findall(rf"^\| \*\*{reader}\*\*.*", readme, re.M))
        listed = re.findall(r"\]\(docs/([\w-]+)\.md\)", row)
        groups[reader] = [name for name in listed if name in left]
        left = [name for name in left if name not in listed]
    groups[READERS[-1]] += left
    return {reader: names for reader, names in groups.items() if names}


def plain_text(output: NotebookNode) -> str:
    """What an output shows where nothing richer can be shown."""
    return output.get("data", {}).get("text/plain", "")


def unsolved_exercise(output: NotebookNode) -> str | None:
    """The exercise's id, if this output is the verdict on one that was left blank."""
    found = _UNSOLVED.match(plain_text(output))
    return found[1] if found else None


def _review_order(path: Path) -> tuple[int, str]:
    rank = list(REVIEW).index(path.stem) if path.stem in REVIEW else len(REVIEW)
    return rank, path.stem


def _read(path: Path, place: str) -> Chapter:
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise Problem(f"{path} cannot be read as a notebook: {error}") from error
    first = notebook.cells[0].source if notebook.cells else ""
    found = re.match(r"# (?:\d\d · )?(.+)\s*(.*)", first)
    if not found:
        raise Problem(f"{path} must open with its title, as a heading on the first line.")
    return Chapter(path, place, notebook, found[1].strip(), found[2])
