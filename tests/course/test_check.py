"""What check does with any exercise: limits, odd answers, typesetting and progress."""

import re
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from gsreg.course import check, limits, progress
from gsreg.course.exercises import registry
from gsreg.course.exercises.verdict import Verdict
from gsreg.course.judging.formulas import same_formula
from gsreg.course.symbols import S_xx, S_xy, n, total, x_bar, x_i, y_bar, y_i
from tests.waiting import PATIENCE

IDS = [id for lesson in registry.LESSONS for id in registry.ids_of(lesson)]


def spins(values):
    while True:
        pass


def chatters(values):
    while True:
        print("still here")


def swallows(values):
    for _ in range(3):
        try:  # noqa: SIM105
            spins(values)
        except BaseException:
            pass
    spins(values)


@pytest.mark.parametrize("answer", [spins, chatters, swallows])
def test_an_endless_loop_is_stopped(answer, monkeypatch, capsys):
    monkeypatch.setattr(limits, "SECONDS", 0.3)
    before = set(threading.enumerate())
    verdict = check("0.1", answer)
    assert verdict.status == "wrong" and "never ends" in verdict.message
    for thread in set(threading.enumerate()) - before:
        thread.join(PATIENCE)
        assert not thread.is_alive()
    assert len(capsys.readouterr().out) < 2100


def test_a_long_wait_is_left_behind(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", 0.2)
    release = threading.Event()
    assert "had not finished" in check("0.1", lambda values: release.wait(PATIENCE)).message
    release.set()


def test_a_loop_that_fills_the_memory_is_stopped(monkeypatch):
    def hoards(values):
        kept = []
        while True:
            kept.append(np.ones(5_000_000))
            time.sleep(0.01)

    monkeypatch.setattr(limits, "MEGABYTES", 60)
    assert "memory" in check("0.1", hoards).message


class Hostile:
    def __getattr__(self, name):
        raise RuntimeError(name)

    def __repr__(self):
        raise RuntimeError


def recurses(values):
    return recurses(values)


@pytest.mark.parametrize("id", ["0.1", "1.2", "1.4", "3.4", "5.6", "8.5"])
def test_no_answer_makes_check_raise(id):
    loop = []
    loop.append(loop)
    values = [
        Hostile(),
        loop,
        10**400,
        sp.oo,
        sp.nan,
        sp.Eq(n, 1),
        sp.Function("f")(n),
        object,
        b"",
    ]
    for answer in [*values, *(lambda *_, v=v: v for v in values), recurses, lambda *_: sys.exit()]:
        verdict = check(id, answer)
        assert verdict.status == "wrong" and not verdict.traceback, verdict.traceback


@pytest.mark.parametrize("wrap", [list, sp.Matrix, pd.Series, pd.DataFrame, np.atleast_2d, iter])
def test_any_container_will_do(wrap):
    assert check("3.1", wrap([2, 1, -2]))
    assert "not orthogonal" in check("3.1", wrap([2, 1, 2])).message
    assert "Expected shape" in check("3.1", wrap([2, 1])).message


def test_symbols_are_read_by_name():
    j, own = sp.Symbol("j"), sp.IndexedBase("y")
    for mean in (y_bar, sp.Symbol(r"\bar{y}"), sp.Sum(own[j], (j, 0, n - 1)) / sp.Symbol("n")):
        assert check("2.2", sp.Symbol("n") * mean**2)
    assert "should not depend on `q`" in check("2.2", sp.Symbol("q") * y_bar**2).message
    assert not check("4.4", abs(S_xy) * S_xy / S_xx)
    assert not check("2.5", sp.sqrt(x_bar**2))


@given(st.lists(st.integers(-2, 2), min_size=4, max_size=4), st.sampled_from([0, 1, 1e-9]))
def test_formulas_agree_exactly_when_their_expansions_do(weights, error):
    p, q, r, s = weights
    answer = total((p * x_i + q * x_bar) * (r * y_i + s)) + error * x_bar * y_bar
    right = p * r * total(x_i * y_i) + q * r * n * x_bar * y_bar + (p + q) * s * total(x_i)
    assert same_formula(answer + x_bar, right + x_bar) == (error == 0)


def test_changing_the_input_earns_a_remark_and_no_refusal():
    def in_place(values):
        values -= values.mean()
        return values

    verdict = check("0.1", in_place)
    assert verdict and "changes the array" in verdict.message
    assert "changes the array" not in check("0.1", lambda v: v - v.mean()).message


@pytest.mark.parametrize("id", IDS)
def test_hints_and_morals_are_typeset(id):
    html = Verdict(id, "not attempted", "not attempted yet.")._repr_html_()
    assert re.search("(?s)<details>.*Hint.*<details>.*Solution.*<pre>.*</details></details>", html)
    words = re.sub(r'(?s)<code.*?</code>|<span class="math">.*?</span>|<[^>]*>', "", html)
    assert not re.search(r"[`$\\_^]", words)


def test_a_solved_exercise_has_no_folds():
    assert "<details" not in check("3.4", "b")._repr_html_()


def test_a_students_text_stays_text():
    def broken(values):
        raise ValueError("`` <img src=x onerror=alert(1)> $x$ [a](b) ` **c**\n\n# d")

    html = check("0.1", broken)._repr_html_().partition("<details>")[0]
    assert not re.search(r'<(img|a|strong|h1)\b|class="math"', html)


def test_progress_follows_the_latest_verdicts():
    for id in registry.ids_of(3):
        check(id, ...)
    check("3.1", [2, 1, -2]), check("3.4", "b"), check("3.4", "a")
    assert repr(progress(3)) == "Lesson 03: 1 of 5 solved  ✓ 3.1  ○ 3.2  ○ 3.3  ✗ 3.4  ○ 3.5"
    with pytest.raises(ValueError, match="no lesson 99"):
        progress(99)
