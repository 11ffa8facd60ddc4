"""Binder links in the README, from which the web edition takes its own."""

import re

from tools.installers import ROOT
from tools.problem import Problem

# The badge's repository and ref.
BINDER_LINK = re.compile(r"(?s)<!-- binder -->(?:(?!<!--).)*?/v2/gh/([\w-]+/[\w.-]+)/([\w.-]+)\?")


def present_ref(readme: str, repository: str) -> str:
    """The tag that the links name already. One of another repository may not exist in this one."""
    link = BINDER_LINK.search(readme)
    return link[2] if link and link[1].casefold() == repository.casefold() else "HEAD"


def write_links(repository: str, ref: str | None = None) -> None:
    """Write the Binder badge and a launch link per lesson, replacing any earlier ones."""
    readme = ROOT / "README.md"
    text = readme.read_bytes().decode("utf-8")  # bytes, to keep the file's line endings
    repository = repository.removesuffix(".git")
    if ref is None:
        ref = present_ref(text, repository)
    if not re.fullmatch(r"\w[\w-]*/(?!\.+$)[\w.-]+", repository, re.ASCII):
        raise Problem(f"Expected a GitHub repository as OWNER/REPO, got {repository!r}.")
    if not re.fullmatch(r"\w[\w.-]*", ref, re.ASCII) or ".." in ref:
        raise Problem(f"Expected a tag or commit of letters, digits, . _ and -, got {ref!r}.")
    launch = f"https://mybinder.org/v2/gh/{repository}/{ref}?urlpath=lab/tree/"
    newline = "\r\n" if "\r\n" in text else "\n"

    badge = (
        "[![Open the course on Binder](https://mybinder.org/badge_logo.svg)]"
        f"({launch}notebooks/00_start_here.ipynb)"
    )
    text, badges = re.subn(
        r"(?s)<!-- binder -->.*?<!-- /binder -->",
        newline.join(["<!-- binder -->", badge, "<!-- /binder -->"]),
        text,
    )
    if not badges:
        raise Problem("README.md needs the lines <!-- binder --> and <!-- /binder -->.")

    lesson_in_first_cell = r"(?m)^(\|[^|\n]*?\]\((notebooks/[\w/-]+\.ipynb)\))"
    earlier_link = r"(?: · \[launch\]\(https://mybinder\.org/[^)]*\))?"
    text, lessons = re.subn(
        lesson_in_first_cell + earlier_link, rf"\1 · [launch]({launch}\2)", text
    )
    if not lessons:
        raise Problem("README.md has no table row that starts with a link to a lesson.")
    readme.write_bytes(text.encode("utf-8"))
    print(f"README.md has a Binder badge and {lessons} launch links for {repository} at {ref}.")
