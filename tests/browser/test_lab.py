"""One lesson over two sittings in a real JupyterLab. walk.py takes this path through them all."""

import re

from playwright.sync_api import expect

from tests.browser.session import WHOLLY, sitting
from tests.browser.stage import Shown, serious_findings
from tests.browser.walk import Walk
from tests.lessons import lesson_named

LESSON = lesson_named(2)


def test_half_a_lesson_today_and_the_rest_tomorrow(browser, tmp_path):
    walk = Walk(LESSON, tmp_path)
    exercise = walk.place_of('check("2.1"')
    with sitting(tmp_path, browser) as opened:
        student = opened(LESSON.name)
        guesses_are_cards_that_survive_a_double_click(student)
        walk.first_sitting(student, last=exercise)
        the_arrow_keys_stay_with_a_ring_until_escape(student)
        expect(student.page.locator(".Toastify__toast")).to_have_count(0)
        a_dead_control_says_what_to_do(student, exercise)

    with sitting(tmp_path, browser) as opened:
        student = opened(LESSON.name)
        yesterdays_widget_is_a_picture_with_advice(student, exercise)
        pictures_follow_the_dark_theme(student, exercise)
        a_name_error_has_a_way_out(student, walk.place_of("draw."))
        walk.second_sitting(student)
        a_mistyped_name_is_not_blamed_on_a_restart(student, exercise)
        a_file_is_uploaded(student, walk.place_of("progress("), tmp_path)
    assert walk.solved == ["2.1"]
    assert walk.faults == []


def guesses_are_cards_that_survive_a_double_click(student):
    guess = student.page.locator("details.guess").first
    expect(guess).to_have_css("border-top-style", "solid")
    guess.locator("summary").dblclick()
    guess.locator("summary").click()
    expect(guess.locator("p")).to_be_visible()

    cell = student.cell(student.place)
    guess = cell.locator("details.guess").first
    hint = "node => getComputedStyle(node, '::after').content"
    assert "Shift+Enter" not in cell.evaluate(hint)
    cell.locator(".jp-RenderedMarkdown > p").first.dblclick()
    expect(guess).to_be_hidden()
    assert "Shift+Enter" in cell.evaluate(hint)
    student.run()
    expect(guess).to_be_visible()


def the_arrow_keys_stay_with_a_ring_until_escape(student):
    figure = Shown(student.page.locator("[data-ready]").first)
    ring = figure.handles[0]
    figure.handle(ring).click(force=True)
    height = figure.position(ring)[1]
    place = student.place
    figure.press(ring, "ArrowDown", 2)
    assert figure.position(ring)[1] < height
    assert student.place == place
    student.keyboard.press("Escape")
    expect(student.cell(place)).to_be_focused()


def a_dead_control_says_what_to_do(student, place):
    cell = student.cell(place)
    student.restart_kernel()
    advice = cell.locator(".gsreg-advice")
    expect(advice).to_contain_text("These controls have stopped")
    expect(cell.locator("[inert] .noUi-handle").first).to_be_attached()


def yesterdays_widget_is_a_picture_with_advice(student, place):
    student.go_to(place)
    cell = student.cell(place)
    expect(cell).to_contain_text("model not found")
    expect(cell.get_by_text("run all the cells above")).to_be_visible()
    expect(cell.get_by_text("model not found")).to_be_hidden()


def pictures_follow_the_dark_theme(student, place):
    picture = student.cell(place).locator(".jp-RenderedImage img")
    expect(picture).to_have_css("filter", "none")
    student.command("apputils:change-theme", theme="JupyterLab Dark")
    expect(picture).to_have_css("filter", re.compile("invert"))


def a_name_error_has_a_way_out(student, place):
    cell = student.cell(place)
    advice = cell.locator(".gsreg-advice")
    student.go_to(place)
    student.run()
    expect(advice).to_contain_text("does not know “draw”")
    with student.running(place):
        advice.get_by_role("button").click()
    expect(cell.locator("[data-ready]")).to_be_visible()
    expect(advice).to_have_count(0)
    assert student.share_in_view(place) >= WHOLLY


def a_mistyped_name_is_not_blamed_on_a_restart(student, place):
    student.rewrite(place, "mistyped")
    student.run()
    expect(student.cell(place)).to_contain_text("NameError")
    expect(student.page.locator(".gsreg-advice")).to_have_count(0)


def a_file_is_uploaded(student, place, folder):
    file = folder / "my survey.csv"
    rows = "".join(f"{row};{'-x' * 1500}\n" for row in ("1;2,5", "2;4,5", "3;5,0", "4;8,0"))
    # At 12 MB, the file is larger than Jupyter lets through by default.
    file.write_text("ώρες;βαθμός;note\n" + rows * 1000, encoding="utf-8-sig")
    student.rewrite(
        place, "from gsreg.course.figures import lesson09\nlesson09.own_data(load('engel'))"
    )
    student.run()
    cell = student.cell(place)
    with student.page.expect_file_chooser() as chooser:
        cell.locator(".widget-upload").click()
    chooser.value.set_files(file)
    row = cell.locator(".widget-html tr", has_text="ώρες").last
    expect(row.locator("td").nth(1)).to_have_text("1.7")
    assert serious_findings(student.page, ".gsreg-widget") == []
