"""A figure that redraws when its controls move."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from gsreg.course.inlining import FOLDER, script, squeezed
from gsreg.course.picture import Picture, caption

WIDE_LABEL = {"description_width": "170px"}
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
STILL = "This is a still picture. For its controls, run all the cells above it, and then this one."


class Pictured(widgets.VBox):
    """A widget whose picture is saved with the notebook, to stand in where there is no kernel."""

    picture: Picture | None

    def show(self) -> None:
        """Display the widget from any line of a cell."""
        self.add_class("gsreg-widget")
        if self.picture:
            self.picture.display_image()
            display({"text/html": _stand_in(self.picture)}, raw=True)
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        display({WIDGET_VIEW: view, "text/plain": "" if self.picture else STILL}, raw=True)

    def _ipython_display_(self, **_: Any) -> None:
        self.show()


def _stand_in(picture: Picture) -> str:
    """The caption of the stored picture, and what swaps it for the widget when that is alive."""
    code = script({"watchWidgets": FOLDER / "widget.js"}, "watchWidgets();")
    return (
        f"<gsreg-stand-in>{caption(picture.words(STILL))}</gsreg-stand-in>\n"
        f"<style>{squeezed(FOLDER / 'widget.css')}</style>\n<script>{code}</script>"
    )


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A figure that outlives many collections counts as old, and brings on a long, full one."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Explorer(Pictured):
    """Controls above a picture and its description. `draw` takes each control's value by name."""

    picture: Picture

    def __init__(self, draw: Callable[..., Picture], **controls: widgets.ValueWidget) -> None:
        self.draw = draw
        self.controls = controls
        self.view = widgets.HTML()
        super().__init__([*controls.values(), self.view])
        self.add_class("gsreg-explorer")
        self._places: list[Any] = []
        self.redraw()
        for control in controls.values():
            control.observe(self.redraw, "value")

    @_collector_paused()
    def redraw(self, _change: Any = None) -> None:
        """Draw for the controls as they stand."""
        self.picture = self.draw(**{name: item.value for name, item in self.controls.items()})
        figure = self.picture.figure
        # Laying out is half the work, and panels that stay put are easier to watch.
        if len(self._places) == len(figure.axes):
            figure.set_layout_engine(None)
            for ax, place in zip(figure.axes, self._places, strict=True):
                ax.set_position(place)
        self.view.value = as_html(self.picture)
        self._places = [ax.get_position(original=True) for ax in figure.axes]


def as_html(picture: Picture) -> str:
    """The picture with its description beneath."""
    text = escape(picture.description)
    image = f'<img alt="{text}" style="max-width: 100%" src="data:image/png;base64,{picture.png}">'
    return image + picture.words()


def slider(name: str, value: float, low: float, high: float, step: float = 1) -> Any:
    """A slider, of whole numbers if the step is a whole number."""
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    look = {"description": name, "style": WIDE_LABEL, "layout": {"width": "560px"}}
    return kind(value=value, min=low, max=high, step=step, **look)


def menu(name: str, options: Any) -> Any:
    """A drop-down list, set to its first option."""
    look = {"description": name, "style": WIDE_LABEL, "layout": {"width": "480px"}}
    return widgets.Dropdown(options=options, **look)
