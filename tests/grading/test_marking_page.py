"""The marking page in Chromium, opened from disk, and the way back for its marks."""

import base64
import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gsreg.cli.common import CommandError
from gsreg.grading.marking.markup import as_html
from tests.browser.session import CHROMIUM, chromium
from tests.grading.classroom import RIGHT, cell_named, fill_in, grades, homework, read_rows, worth
from tests.waiting import PATIENCE_MS

PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="  # noqa: E501
RAN = "window.ran=1"
SVG = f'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="top.ran=1"><script>{RAN}</script></svg>'  # noqa: E501
HONEST = r"""The ratio is $\cos^2\theta$, as $a_1 * b_1 < c_2 * d_2$ shows, for $5 or $6:

$$
\hat\beta = \frac{S_{xy}}{S_{xx}}
- 0
$$

\begin{align} e &= y - \hat y \\ 0 &= 1'e \end{align}

![image.png](attachment:image.png) <img src="attachment:my%20plot.svg" width="40">
"""
UNRULY = rf"""<script>{RAN}</script> </textarea></article><img src=x onerror="{RAN}">

[a link](javascript:{RAN}) <a href="javascript:{RAN}">another</a> <javascript:{RAN}>
![a picture](missing.png) ![x" onload="{RAN}](attachment:image.png "$\" onload={RAN} $")

$\href{{javascript:{RAN}}}{{x}}$ $\mmlToken{{mi}}[href="javascript:{RAN}"]{{x}}$ $\require{{html}}$
$\DeclareMathOperator{{\theta}}{{wrong}} \def\cos{{wrong}}$ $</span><script>{RAN}</script>$

![](attachment:my%20plot.svg)
"""


def with_pictures(notebook):
    cell_named(notebook, "why").attachments = {
        "image.png": {"image/png": PIXEL},
        "my plot.svg": {"image/svg+xml": base64.b64encode(SVG.encode()).decode()},
        "page": {"text/html": f"<script>{RAN}</script>"},
    }
    return notebook


@pytest.fixture
def out(quiz, hand_in):
    answers = {f"<img src=x onerror={RAN}>": UNRULY, "ada": HONEST, "bo": "Because."}
    files = {f"{n}.ipynb": with_pictures(worth(quiz.handout, 3, why)) for n, why in answers.items()}
    return hand_in(files)


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    context = browser.new_context(offline=True, viewport={"width": 1280, "height": 720})
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    page.on("dialog", lambda dialog: dialog.accept())  # the question on leaving unsaved marks
    yield page
    context.close()


def test_mathematics_and_pictures_show_and_nothing_of_a_students_runs(out, page):
    asked, errors = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.goto((out / "marking.html").as_uri())
    page.wait_for_selector("body[data-typeset]")

    assert "RUBRIC: 2 for orthogonality" in page.inner_text(".rubric")
    unruly, honest, _ = page.locator("article").all()
    assert honest.locator("mjx-container").count() == 4
    assert honest.locator("mjx-container [data-c='1D703']").count() == 1  # θ is still θ
    assert "for $5 or $6" in honest.inner_text()
    assert honest.locator("img").evaluate_all("all => all.map(i => i.naturalWidth)") == [1, 40]
    assert f"<script>{RAN}</script>" in unruly.inner_text()
    assert page.locator("main a, main script, main [onerror], main [onload]").count() == 0
    unruly.get_by_text("Show code").click()
    assert f"<script>{RAN}</script>" in page.inner_text("dialog")
    assert page.locator("dialog img, dialog script").count() == 0
    assert page.evaluate("window.ran") is None and errors == []

    for feedback in (out / "feedback").iterdir():
        page.goto(feedback.as_uri())
        assert page.locator("a, script").count() == 0 and page.evaluate("window.ran") is None
        assert page.locator("img").count() == (0 if feedback.stem == "bo" else 2)
    assert [url for url in asked if not url.startswith("data:") and not url.endswith(".html")] == []


def test_marks_typed_on_the_page_reach_the_grades(out, page, tmp_path, capsys):
    def save():
        with page.expect_download() as download:
            page.click("#save")
        download.value.save_as(tmp_path / "saved.json")
        return tmp_path / "saved.json"

    def marks():
        return [row["why"] for row in grades(out).values()]

    page.goto((out / "marking.html").as_uri())
    points = page.locator(".points")
    points.first.fill("3")
    page.click("#save")
    assert "Nothing was saved" in page.inner_text("#next")
    points.first.fill("0")
    page.keyboard.press("Enter")
    page.keyboard.type("1,5")
    page.keyboard.press("Tab")
    page.keyboard.type("- Très <bien>")
    page.reload()
    assert "2 of 3 marked" in page.inner_text("#progress")
    page.check("[name=unmarked-only]")
    page.check("[name=no-names]")
    assert [a.is_visible() for a in page.locator("article").all()] == [False, False, True]
    assert not page.locator(".student").last.is_visible()
    page.uncheck("[name=unmarked-only]")
    assert homework("marks", out, save()) == 0
    assert marks() == ["0", "1.5", "unmarked"]
    assert ">- Très &lt;bien&gt;" in (out / "feedback/ada.html").read_text(encoding="utf-8")

    # Second thoughts on the same page count. A colleague's mark in the sheet is not replaced.
    sheet = out / "marks.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b"bo,why,,", b"bo,why,1,"))
    points.nth(1).fill("2")
    points.nth(2).fill("0.5")
    assert homework("marks", out, saved := save()) == 1
    assert marks() == ["0", "2", "1"]
    assert "bo: kept 1 in marks.csv, not 0.5" in capsys.readouterr().out
    page.reload()
    assert "marks.csv has changed to: 1" in page.locator(".notice").nth(2).inner_text()
    assert homework("marks", out, saved, "--replace") == 0
    assert marks() == ["0", "2", "0.5"]


def test_a_marker_compares_a_pair_and_reuses_a_comment_by_keyboard(quiz, hand_in, page):
    why = "They are orthogonal to every column, and one of the columns is a column of ones."
    files = {f"{name}.ipynb": worth(quiz.handout, 3, why) for name in ("ada", "bo")}
    page.goto((hand_in(files) / "marking.html").as_uri())
    page.locator(".points").first.focus()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    assert page.locator("dialog thead th").all_inner_texts() == ["ada", "bo"]
    texts = page.locator("dialog pre").all_inner_texts()
    assert texts[:4] == ["# worth 3", "# worth 3", RIGHT["dot"], RIGHT["dot"]]
    page.keyboard.press("Escape")

    comment = "Say which column. " * 20
    box = page.locator("textarea").first
    one_line = box.bounding_box()["height"]
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.insert_text(f"Good.\n{comment}")
    assert box.bounding_box()["height"] > 3 * one_line
    assert box.evaluate("box => box.scrollHeight <= box.clientHeight")
    page.keyboard.press("Control+Enter")
    page.keyboard.press("Tab")
    page.keyboard.type("which")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.reload()
    assert page.locator("textarea").last.input_value() == comment.strip()


def saved_marks(out, path, points):
    token = json.loads((out / "results.json").read_text())["token"]
    row = read_rows(out / "marks.csv")[0]
    mark = {"id": row["id"], "student": "ada", "entry": [points, ""], "replaces": [["", ""]]}
    path.write_text(json.dumps({"assignment": "quiz", "token": token, "marks": [mark]}))
    return path


def test_saved_marks_count_only_for_the_answer_and_the_class_they_were_given_to(
    quiz, hand_in, tmp_path, capsys
):
    out, other = (hand_in({"ada.ipynb": worth(quiz.handout, 3)}, out=name) for name in "ab")
    saved = saved_marks(out, tmp_path / "saved.json", "2")
    with pytest.raises(CommandError, match="another results folder"):
        homework("marks", other, saved)
    with pytest.raises(CommandError, match="not a file that the marking page saved"):
        homework("marks", out, out / "marks.csv")
    hand_in({"ada.ipynb": worth(quiz.handout, 3, "Second thoughts")}, out="a")
    assert homework("marks", out, saved) == 1
    assert "the answer has changed" in capsys.readouterr().out


def test_a_new_picture_is_a_new_answer(quiz, hand_in):
    notebook = with_pictures(worth(quiz.handout, 3, "![](attachment:image.png)"))
    out = hand_in({"ada.ipynb": notebook})
    assert read_rows(out / "marks.csv")[0]["answer"] == "(a picture: see marking.html)"
    fill_in(out / "marks.csv", points="2")
    cell_named(notebook, "why").attachments["image.png"] = {"image/svg+xml": SVG}
    assert grades(hand_in({"ada.ipynb": notebook}))["ada"]["why"] == "unmarked"


PIECES = ["<", ">", '"', "$", "$$", "`", "```", "\n", "\n\n", "![", "[", "](", ")", "\\", "|", "-"]
PIECES += [
    "<script>",
    "<img src='",
    "attachment:a",
    " onload=",
    "\ue0000\ue001",
    "&#xe000;9&#xe001;",
]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_no_text_makes_a_tag_of_its_own(text):
    allowed = r"p|pre|code|em|strong|span|br|hr|ul|ol|li|blockquote|table|thead|tbody|tr|th|td"
    safe = rf'</?({allowed})( class="math( display)?")?( /)?>|<img src="data:," alt="[\w ]+">'
    assert "<" not in re.sub(safe, "", as_html(text, {"a": "data:,"}))


def test_a_second_save_under_another_name_is_not_missed(quiz, hand_in, tmp_path, capsys):
    out = hand_in({"ada.ipynb": worth(quiz.handout, 3)})
    first = saved_marks(out, tmp_path / "quiz-marks.json", "1")
    (tmp_path / "quiz-marks (9).json").write_text("{}")
    assert homework("marks", out, first) == 0
    second = saved_marks(out, tmp_path / "quiz-marks (1).json", "2")
    content = json.loads(second.read_text())
    content["marks"][0]["replaces"].append(["1", ""])
    second.write_text(json.dumps(content))
    assert homework("marks", out, first) == 1
    assert "quiz-marks (1).json was saved later" in capsys.readouterr().out
    assert homework("marks", out, second) == 0
    assert grades(out)["ada"]["score"] == "5"
