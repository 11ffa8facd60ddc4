"""Run notebooks and store clean outputs.

A lesson's figure references are renewed with it. A second run changes nothing but the outputs
of timing cells.
"""

import argparse
import subprocess
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from gsreg.grading.running.sockets import use_socket_files

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    """Execute one notebook. It is rewritten only if every cell ran."""
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook,
        timeout=120,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        sys.exit(
            f"Code cell {client.code_cells_executed} of {path.name} raised "
            f"{error.ename}: {error.evalue}\nThe notebook was not changed."
        )
    notebook.metadata.pop("widgets", None)  # GitHub will not render incomplete widget state.
    notebook.metadata.update(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if WIDGET in output.get("data", {}):
                output.data[WIDGET]["model_id"] = cell.id  # The real one is random.
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def renew_references(path: Path) -> None:
    """Store what a lesson's figures draw. Homework and copies kept elsewhere have no reference."""
    if path.resolve().parent in (NOTEBOOKS, NOTEBOOKS / "review"):
        command = [sys.executable, "-m", "tests.notebooks.figures", path.name]
        if subprocess.run(command, cwd=NOTEBOOKS.parent).returncode:
            sys.exit(f"The figure references of {path.name} were not renewed.")


def notebook_named(name: str) -> Path:
    """A lesson's number, or a path."""
    paths = NOTEBOOKS.glob(f"{name.zfill(2)}_*.ipynb") if name.isdigit() else [Path(name)]
    for path in paths:
        if path.is_file() and path.suffix == ".ipynb":
            return path
    raise argparse.ArgumentTypeError(
        f"no such notebook: {name}. Give a lesson's number, or a path from the top of the clone."
    )


def main() -> None:
    """Refresh the named notebooks, or all of them."""
    parser = argparse.ArgumentParser(prog="run.py refresh", description=__doc__)
    about = "a lesson's number, such as 06, or a path from the top of the clone (default: all)"
    parser.add_argument("paths", metavar="NOTEBOOK", nargs="*", type=notebook_named, help=about)
    everything = [*NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("[!.]*/*.ipynb")]
    use_socket_files()
    for path in parser.parse_args().paths or sorted(everything):
        print(path.name, flush=True)
        refresh(path)
        renew_references(path)


if __name__ == "__main__":
    main()
