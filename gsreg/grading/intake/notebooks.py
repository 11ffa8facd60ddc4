"""Choose the notebook to grade among a student's uploads, or say why there is none."""

import base64
import json
from contextlib import suppress
from typing import Any, NamedTuple

from nbformat import from_dict
from nbgrader.utils import compute_checksum

from gsreg.grading.assignment import Assignment
from gsreg.grading.cells import Cell, is_untouched, match_cells
from gsreg.grading.editions import digests
from gsreg.grading.files import short_hash
from gsreg.grading.intake import uploads
from gsreg.grading.intake.names import is_notebook
from gsreg.grading.intake.ranking import Candidate, Preferences, rank
from gsreg.grading.intake.sites import Owners
from gsreg.grading.records import Version

MAX_NOTEBOOK_BYTES = 20 * 1024**2
MAX_CELLS = 5000
PICTURE_TYPES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp", "image/svg+xml")
LATE = "Canvas marks it as late."
# Shares of an assignment's text. Students delete some of it, and assignments have some in common.
MOST_TEXT = 0.5
CONVINCING_TEXT = 0.8
CLEAR_LEAD = 0.25
FEW_CELLS = 0.25  # of the cells that have a grade id


class Unusable(Exception):
    """Its message completes a sentence that starts with the file's name."""


class Choice(NamedTuple):
    """With no `cells` there was nothing usable. `seen` has a digest for each usable notebook."""

    cells: list[Cell]
    notes: list[str]
    version: Version = Version()
    seen: tuple[str, ...] = ()
    displaces: frozenset[str] = frozenset()  # digests that it replaces, however recent they are
    rivals: tuple[str, ...] = ()  # the paths of notebooks that nothing tells apart


def choose_notebook(
    files: Owners,
    assignment: Assignment,
    others: list[Assignment],
    preferences: Preferences | None = None,
) -> Choice:
    """`files` has the latest first."""
    usable, notes = _usable(files, assignment, others)
    if not usable:
        return Choice([], notes or ["The folder holds no notebook."])
    preferences = preferences or Preferences()
    ranking = rank(usable, assignment, preferences)
    chosen = ranking.chosen
    rest = [candidate for candidate in usable if candidate is not chosen]
    rest.sort(key=lambda candidate: is_untouched(candidate.cells, assignment))
    if rest:
        paths = ", ".join(candidate.file.path for candidate in rest)
        note = f"Several uploads: graded {chosen.file.path}, not {paths}. {ranking.why}"
        notes.append(note.rstrip())
    if chosen.owner.late:
        notes.append(LATE)
    if _share_of_text(assignment, chosen.cells) < MOST_TEXT:
        notes.append(f"Most of the text of {assignment.name} is missing: is this the right file?")

    is_preferred = chosen.file.path in preferences.paths
    # An earlier run may have broken the same tie otherwise. A copy's new dates are no such tie.
    beaten = {c.digest for c in ranking.tied if preferences.graded.get(c.digest) == _date(c.file)}
    return Choice(
        chosen.cells,
        notes,
        Version(chosen.file.path, chosen.owner.number, _date(chosen.file), chosen.digest),
        seen=tuple(candidate.digest for candidate in usable),
        displaces=frozenset(preferences.graded if is_preferred else beaten),
        rivals=tuple(sorted(candidate.file.path for candidate in ranking.rivals)),
    )


def _usable(
    files: Owners, assignment: Assignment, others: list[Assignment]
) -> tuple[list[Candidate], list[str]]:
    """The notebooks of this assignment, and what is wrong with the other files."""
    usable = []
    notes = []
    notebooks = [(file, owner) for file, owner in files if is_notebook(file) or file.fault]
    for file, owner in notebooks or files:
        try:
            cells = _read_cells(file)
            _check_assignment(cells, assignment, others)
            usable.append(Candidate(file, owner, cells, digest_of(cells)))
        except Unusable as reason:
            notes.append(f"The file {file.path} {reason}.")
    if len(notes) > 5:
        notes[5:] = [f"{len(notes) - 5} more files were of no use."]
    return usable, notes


def _date(file: uploads.Upload) -> str:
    return "-".join(f"{part:02}" for part in file.modified)


def holds_work(file: uploads.Upload, assignment: Assignment, others: list[Assignment]) -> bool:
    try:
        cells = _read_cells(file)
        _check_assignment(cells, assignment, others)
    except Unusable:
        return False
    return not is_untouched(cells, assignment)


def digest_of(cells: list[Cell]) -> str:
    return short_hash(json.dumps([(*cell[:3], cell.pictures) for cell in cells]))


def _read_cells(file: uploads.Upload) -> list[Cell]:
    """Outputs and kernel names are not read, so they count for nothing."""
    if file.fault:
        raise Unusable(file.fault)
    if not is_notebook(file):
        raise Unusable("is not a notebook (.ipynb)")
    if file.size > MAX_NOTEBOOK_BYTES:
        raise Unusable("is larger than the limit of 20 MB")
    try:
        content = uploads.read(file)
    except Exception as error:  # each compression method has errors of its own
        raise Unusable(f"cannot be read ({error})") from error
    if not content.strip():
        raise Unusable("is empty")
    if content.startswith(b"%PDF"):
        raise Unusable("is a PDF, not a notebook")
    try:
        text = content.decode(json.detect_encoding(content), errors="replace")
        cells = json.loads(text)["cells"]
        if len(cells) > MAX_CELLS:
            raise Unusable(f"has more than the limit of {MAX_CELLS} cells")
        return [_cell(cell) for cell in cells]
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise Unusable("is corrupt, or is not a notebook") from error


def _cell(cell: Any) -> Cell:
    try:
        name = str(cell["metadata"]["nbgrader"]["grade_id"])
    except (KeyError, TypeError):
        name = ""
    source = _text(cell["source"]).replace("\r\n", "\n")
    kind, cell_id = _text(str(cell["cell_type"])), _text(str(cell.get("id", "")))
    return Cell(kind, source, _text(name), cell_id, _pictures(cell), _is_sealed(cell, source))


def _text(lines: Any) -> str:
    # JSON can hold half of a surrogate pair, which cannot be sent to a kernel or saved.
    return "".join(lines).encode(errors="replace").decode()


def _pictures(cell: Any) -> tuple[tuple[str, str], ...]:
    pictures = []
    with suppress(AttributeError, TypeError, ValueError):  # a broken picture is shown as missing
        for name, bundle in cell.get("attachments", {}).items():
            for kind in [kind for kind in PICTURE_TYPES if kind in bundle][:1]:
                data = _text(bundle[kind])
                content = data.encode() if "<" in data else base64.b64decode(data)
                url = f"data:{kind};base64,{base64.b64encode(content).decode()}"
                pictures.append((_text(name), url))
    return tuple(pictures)


def _is_sealed(cell: Any, source: str) -> bool:
    try:
        tags = cell["metadata"]["nbgrader"]
        bare = {"cell_type": cell["cell_type"], "source": source, "metadata": {"nbgrader": tags}}
        return bool(tags["checksum"] == compute_checksum(from_dict(bare)))
    except (AttributeError, KeyError, TypeError, ValueError):
        return False


def _check_assignment(cells: list[Cell], assignment: Assignment, others: list[Assignment]) -> None:
    # Assignments often share grade ids, so their text has the last word.
    share = _share_of_text(assignment, cells)
    if share < CONVINCING_TEXT:
        closest = max([assignment, *others], key=lambda other: _share_of_text(other, cells))
        if _share_of_text(closest, cells) - share > CLEAR_LEAD:
            raise Unusable(f"is the wrong assignment: {closest.name}, not {assignment.name}")
    places = set(match_cells(cells, assignment))
    named = {i for i, cell in enumerate(assignment.handout.cells) if "nbgrader" in cell.metadata}
    if len(places & named) < FEW_CELLS * len(named) and share < MOST_TEXT:
        raise Unusable(f"is the wrong assignment: it lacks the cells of {assignment.name}")


def _share_of_text(assignment: Assignment, cells: list[Cell]) -> float:
    found = {line for cell in cells for line in digests(cell.source)}
    editions = ({line for cell in e.values() for line in cell} for e in assignment.editions)
    return max(len(lines & found) / max(len(lines), 1) for lines in editions)
