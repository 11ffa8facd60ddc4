"""python3 run.py links OWNER/REPO [REF]"""

import subprocess
import sys

import pytest

from tests.packaging.checkout import ROOT, copy_run_py

BEFORE = """\
# Gram–Schmidt
<!-- binder -->
<!-- /binder -->
Begin with [00](notebooks/00_start_here.ipynb).

| Lesson | Topic |
|---|---|
| [00 Start](notebooks/00_start_here.ipynb) | ŷ |

| Further | Topic |
|---|---|
| [01 OLS](notebooks/01_ols.ipynb) | after [00](notebooks/00_start_here.ipynb) |
| [Set-up](docs/setup.md) | before [01](notebooks/01_ols.ipynb) |
"""
URL = "https://mybinder.org/v2/gh/owner/my.repo/HEAD?urlpath=lab/tree/notebooks"
AFTER = f"""\
# Gram–Schmidt
<!-- binder -->
[![Open the course on Binder](https://mybinder.org/badge_logo.svg)]({URL}/00_start_here.ipynb)
<!-- /binder -->
Begin with [00](notebooks/00_start_here.ipynb).

| Lesson | Topic |
|---|---|
| [00 Start](notebooks/00_start_here.ipynb) · [launch]({URL}/00_start_here.ipynb) | ŷ |

| Further | Topic |
|---|---|
| [01 OLS](notebooks/01_ols.ipynb) · [launch]({URL}/01_ols.ipynb) | after [00]\
(notebooks/00_start_here.ipynb) |
| [Set-up](docs/setup.md) | before [01](notebooks/01_ols.ipynb) |
"""


def links(folder, readme, *arguments):
    """Return the finished process and the README that it leaves."""
    copy_run_py(folder)
    (folder / "README.md").write_bytes(readme.encode())
    command = [sys.executable, folder / "run.py", "links", *arguments]
    result = subprocess.run(command, capture_output=True, text=True)
    return result, (folder / "README.md").read_bytes().decode()


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("before", [BEFORE, AFTER, AFTER.replace("owner/my.repo", "old/name")])
def test_writes_or_replaces_the_links_and_nothing_else(tmp_path, before, newline):
    result, after = links(tmp_path, before.replace("\n", newline), "owner/my.repo")
    assert (result.returncode, after) == (0, AFTER.replace("\n", newline))
    assert not (tmp_path / ".venv").exists()


@pytest.mark.parametrize(
    ("before", "repository", "message"),
    [
        *[(BEFORE, name, "OWNER/REPO") for name in ["repo", "a/b/c", "a/b c", "a/b)", "a/.."]],
        (BEFORE.replace("<!-- /binder -->", ""), "a/b", "<!-- /binder -->"),
        (BEFORE.partition("|")[0], "a/b", "no table row"),
    ],
)
def test_refuses_without_touching_the_readme(tmp_path, before, repository, message):
    result, after = links(tmp_path, before, repository)
    assert (result.returncode, after) == (1, before)
    assert message in result.stderr and "Traceback" not in result.stderr


def test_links_can_name_a_tag(tmp_path):
    result, after = links(tmp_path, AFTER, "owner/my.repo", "v1.2.0")
    assert (result.returncode, after) == (0, AFTER.replace("/HEAD?", "/v1.2.0?"))


@pytest.mark.parametrize(
    ("earlier", "arguments", "ref"),
    [
        ("Owner/My.Repo/autumn", [], "autumn"),
        ("owner/my.repo/autumn", ["HEAD"], "HEAD"),
        ("forked/from/autumn", [], "HEAD"),
    ],
)
def test_a_repositorys_tag_stays_until_another_is_named(tmp_path, earlier, arguments, ref):
    before = AFTER.replace("owner/my.repo/HEAD", earlier)
    result, after = links(tmp_path, before, "owner/my.repo", *arguments)
    assert (result.returncode, after) == (0, AFTER.replace("/HEAD?", f"/{ref}?"))


@pytest.mark.parametrize("ref", ["", "..", "autumn term", "v1)", "a/b", "\\1"])
def test_a_ref_that_would_break_a_link_is_refused(tmp_path, ref):
    result, after = links(tmp_path, BEFORE, "a/b", ref)
    assert (result.returncode, after) == (1, BEFORE)
    assert "Expected a tag or commit" in result.stderr


def test_the_real_readme_gets_a_link_to_every_lesson(tmp_path):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    result, after = links(tmp_path, readme, "owner/my.repo")
    assert result.returncode == 0, result.stderr
    for lesson in ROOT.glob("notebooks/*.ipynb"):
        assert after.count(f"[launch]({URL}/{lesson.name})") == 1
