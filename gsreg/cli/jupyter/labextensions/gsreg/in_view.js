// Shift+Enter scrolls to the next cell, past a figure or a verdict that has yet to be drawn.

/** What the course shows: captions, live figures, widgets and verdicts. */
const OURS = ".tex2jax_ignore, .gsreg-widget, .gsreg-verdict, .gsreg-advice";
/** Any of these means that the student has taken over. */
const INPUTS = ["keydown", "pointerdown", "wheel"];

/** @param {any} actions Jupyter's NotebookActions. */
export function keepOutputInView(actions) {
  /** The cell that was last set going, while the student has done nothing since. @type {any} */
  let awaited = null;
  let stop = () => {};

  function letGo() {
    awaited = null;
    stop();
  }

  for (const name of INPUTS) {
    window.addEventListener(name, letGo, { capture: true, passive: true });
  }
  actions.executionScheduled.connect((/** @type {unknown} */ _, /** @type {any} */ { cell }) => {
    letGo();
    awaited = cell;
  });
  actions.executed.connect((/** @type {unknown} */ _, /** @type {any} */ { notebook, cell }) => {
    if (cell !== awaited || !cell.outputArea) return;
    // Run All Above leaves the cursor on the cell that the student is about to run.
    const distance = notebook.activeCellIndex - notebook.widgets.indexOf(cell);
    if (distance === 0 || distance === 1) stop = follow(cell);
  });
}

/**
 * Keep a cell's output in view, since pictures, widgets and formulas take their room in steps
 * after the cell has finished. Returns what ends that.
 * @param {any} cell
 */
function follow(cell) {
  const observer = new ResizeObserver(() => {
    if (!cell.node.querySelector(OURS)) return;
    const parts = [...cell.node.querySelectorAll(".jp-Cell-outputWrapper, .gsreg-advice")];
    // A verdict is read beside its code, as far as there is room for both.
    const hasVerdict = cell.node.querySelector(".gsreg-verdict");
    if (hasVerdict) parts.unshift(cell.node);
    for (const part of parts) part.scrollIntoView({ block: "nearest" });
    // A report that is taller than the window is read from its start.
    if (!hasVerdict && parts[0].offsetHeight > window.innerHeight) parts[0].scrollIntoView();
  });
  observer.observe(cell.node);
  return () => observer.disconnect();
}
