"""Work that is nearly the same as a classmate's, or as the source's own solution.

Each answer becomes a set of short runs of tokens. In code, the names inside a run are numbered as
they appear, so renaming them changes nothing. Two answers are alike if they share most runs.
"""

import ast
import keyword
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from gsreg.grading.assignment import Assignment, grade_id
from gsreg.grading.cells import Cell, is_as_given, match_cells, own_text
from gsreg.grading.marking.answers import written_answer
from gsreg.grading.records import Record
from gsreg.grading.syntax import as_source, statements
from gsreg.grading.wording import MOST_LISTED, some

SOLUTION = "/ The source's solution"  # no student's label, which comes from a file's name
RUN = 5
ALIKE = 0.8  # the share of their runs that two answers have in common
MIN_TOKENS = 40  # there are few ways to write anything shorter
MIN_WORDS = 25
ENOUGH_TOKENS = 150  # in all the alike answers of two students
FEW_STUDENTS = 4  # an answer is rare if no more wrote it, or no more than this share of the class:
FEW_OF_CLASS = 1 / 20
MOST = 0.5  # of the long answers, if they are rare
ALL = 0.95  # of all the code, rare or not
SECRET_MARKER = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)")
_TOKEN = re.compile(
    r'''(?s:#[^\n]*|""".*?"""|\'\'\'.*?\'\'\')|("[^"\n]*"|'[^'\n]*'|\.?[^\W\d]\w*|\d[\w.]*|\S)'''
)


class Answer(NamedTuple):
    size: int = 0
    runs: frozenset[Hashable] = frozenset()


class Likeness(str):
    """A flag, with the students whose work the marking page can show beside this one's."""

    others: list[str]

    def __new__(cls, text: str, others: list[str]) -> "Likeness":
        flag = super().__new__(cls, text)
        flag.others = others
        return flag


def solution_of(assignment: Assignment) -> list[Cell]:
    return [Cell(cell.cell_type, cell.source, grade_id(cell)) for cell in assignment.source.cells]


def copying_flags(records: list[Record], assignment: Assignment) -> list[list[str]]:
    """The flags of each record."""
    solution = solution_of(assignment)
    notebooks = [*(record.cells for record in records), solution]
    code = [_code_answers(cells, assignment) for cells in notebooks]
    likeness = {"code": _similar_code(code)}
    for problem in assignment.written:
        texts = [record.answers.get(problem.name, "") for record in records]
        texts.append(problem.rubric and written_answer(solution, assignment, problem))
        answers = [_prose(text, assignment) for text in texts]
        likeness[f"answer to {problem.name}"] = _overlap(answers, of_shorter=True) >= ALIKE

    twins = defaultdict(list)
    for at, record in enumerate(records):
        has_code = any(answer.size >= MIN_TOKENS for answer in code[at].values())
        if has_code or any(len(text.split()) >= MIN_WORDS / 2 for text in record.answers.values()):
            twins[tuple(filter(None, (own_text(c, assignment) for c in record.cells)))].append(at)
    identical = {at: set(group) for group in twins.values() for at in group}

    flags = []
    for at, record in enumerate(records):
        own: list[str] = []
        copied = [part for part, alike in likeness.items() if alike[at, -1]]
        if any(SECRET_MARKER.search(own_text(cell, assignment)) for cell in record.cells):
            text = "It holds parts of the instructor's source, with their BEGIN and END lines."
            own.append(Likeness(text, [SOLUTION]))
        elif copied:
            text = f"Nearly the same as the source's solution: {', '.join(copied)}."
            own.append(Likeness(text, [SOLUTION]))
        same = identical.get(at, set())
        groups = {"The same work": same}
        for part, alike in likeness.items():
            groups[f"Nearly the same {part}"] = set(np.flatnonzero(alike[at, :-1]).tolist()) - same
        for what, positions in groups.items():
            others = _names(positions, record, records)
            if others:
                own.append(Likeness(f"{what} as {some(others)}.", others[:MOST_LISTED]))
        flags.append(own)
    return flags


def _names(positions: set[int], record: Record, records: list[Record]) -> list[str]:
    """The members of a team on Gradescope share one upload."""
    others = [records[at] for at in sorted(positions) if records[at] is not record]
    team = record.version.path if record.site_id("gradescope") else None
    return [other.student for other in others if other.version.path != team]


def _similar_code(notebooks: list[dict[int, Answer]]) -> NDArray[np.bool_]:
    """Pairs that share most of their long answers with few others, or all of their code."""
    count = len(notebooks)
    shared, shared_long, unusual = np.zeros((3, count, count))
    total, total_long = np.zeros((2, count))
    for place in {place for notebook in notebooks for place in notebook}:
        answers = [notebook.get(place, Answer()) for notebook in notebooks]
        sizes = np.array([answer.size for answer in answers])
        alike = _overlap(answers) >= ALIKE
        tokens = np.where(alike, np.minimum.outer(sizes, sizes), 0)
        long = np.where(tokens >= MIN_TOKENS, tokens, 0)
        # What many students wrote is the natural answer, or came from a lesson.
        rare = alike.sum(axis=1) <= max(FEW_STUDENTS, FEW_OF_CLASS * count)
        shared += tokens
        shared_long += long
        unusual += np.where(np.logical_and.outer(rare, rare), long, 0)
        total += sizes
        total_long += np.where(sizes >= MIN_TOKENS, sizes, 0)
    shorter = np.minimum.outer(total_long, total_long)
    longer = np.maximum.outer(total, total)
    mostly = (unusual >= ENOUGH_TOKENS) & (unusual >= MOST * shorter)
    wholly = (shared_long >= ENOUGH_TOKENS) & (shared >= ALL * longer)
    return mostly | wholly


def _overlap(answers: list[Answer], of_shorter: bool = False) -> NDArray[np.float64]:
    """For each pair, the runs that they share over their average number, or the smaller one."""
    numbers: dict[Hashable, int] = {}
    columns = [numbers.setdefault(run, len(numbers)) for answer in answers for run in answer.runs]
    lengths = np.array([len(answer.runs) for answer in answers])
    rows = np.repeat(np.arange(len(answers)), lengths)
    has = csr_array((np.ones(len(rows)), (rows, columns)), shape=(len(answers), len(numbers) + 1))
    whole = np.minimum.outer(lengths, lengths) if of_shorter else np.add.outer(lengths, lengths) / 2
    return (has @ has.T).toarray() / np.maximum(whole, 1)


def _code_answers(cells: list[Cell], assignment: Assignment) -> dict[int, Answer]:
    """The student's own code before each test."""
    tokens: dict[int, list[str]] = defaultdict(list)
    tests, previous = sorted(assignment.tests), -1
    for cell, place in zip(cells, match_cells(cells, assignment), strict=True):
        previous = previous if place is None else place
        if cell.cell_type == "code" and place not in assignment.read_only:
            found = _TOKEN.findall(_own_code(cell, assignment)[:20_000])
            tokens[bisect_left(tests, previous + 1)] += filter(None, found)
    return {at: _as_runs(code) for at, code in tokens.items() if code}


def _as_runs(code: list[str]) -> Answer:
    starts = range(max(len(code) - RUN, 0) + 1)
    return Answer(len(code), frozenset(_renamed(code[at : at + RUN]) for at in starts))


def _own_code(cell: Cell, assignment: Assignment) -> str:
    """Written out afresh, so that layout counts for nothing, without imports or signatures."""
    body = [] if is_as_given(cell, assignment) else statements(cell.source)
    if not body:
        return own_text(cell, assignment)
    code = as_source(node for node in body if ast.dump(node) not in _handed_out(assignment))
    return re.sub(r"(?m)^\s*((def|import|from|raise NotImplementedError)\b.*|'.*')$", "", code)


@cache
def _handed_out(assignment: Assignment) -> set[str]:
    cells = (cell for cell in assignment.handout.cells if cell.cell_type == "code")
    return {ast.dump(node) for cell in cells for node in statements(cell.source)}


def _renamed(run: list[str]) -> tuple[str | int, ...]:
    names: dict[str, int] = {}
    return tuple(
        names.setdefault(token, len(names))
        if token.isidentifier() and not keyword.iskeyword(token)
        else ("'" if token[0] in "'\"" else token)
        for token in run
    )


def _prose(text: str, assignment: Assignment) -> Answer:
    """Quoting the question is no likeness, and an answer is compared by its words alone."""
    question = " ".join(c.source for c in assignment.handout.cells if c.cell_type == "markdown")
    runs = _word_runs(text) - _word_runs(question)
    return Answer(len(runs), runs) if len(runs) > MIN_WORDS else Answer()


@lru_cache(maxsize=4)
def _word_runs(text: str) -> frozenset[Hashable]:
    words = re.findall(r"\w+", text.casefold())
    return frozenset(tuple(words[at : at + 3]) for at in range(len(words) - 2))
