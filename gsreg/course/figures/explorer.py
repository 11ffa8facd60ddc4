"""A figure that redraws when its controls move."""

import gc
from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets

from gsreg.course.figures.drawing import Picture, paragraph

WIDE_LABEL = {"description_width": "170px"}

# Discarded figures set off the garbage collector, which would stall a redraw for 200 ms to
# search the imported libraries. They are here to stay, so tell it to pass them by.
gc.freeze()


class Pictured(widgets.VBox):
    """A widget whose picture is saved with the notebook, to stand in where there is no kernel."""

    picture: Picture | None

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self.picture._repr_mimebundle_() if self.picture else ({}, {})
        return super()._repr_mimebundle_(**options) | data, metadata


class Explorer(Pictured):
    """Controls above a picture and its description. `draw` takes each control's value by name."""

    def __init__(self, draw: Callable[..., Picture], **controls: widgets.ValueWidget) -> None:
        self.draw, self.controls, self.view = draw, controls, widgets.HTML()
        super().__init__([*controls.values(), self.view])
        self._places: list[Any] = []
        self.redraw()
        for control in controls.values():
            control.observe(self.redraw, "value")

    def redraw(self, _change: Any = None) -> None:
        """Draw for the controls as they stand."""
        self.picture = self.draw(**{name: item.value for name, item in self.controls.items()})
        figure = self.picture.figure
        # Laying out is half the work, and panels that stay put are easier to watch.
        if self._places:
            figure.set_layout_engine(None)
            for ax, place in zip(figure.axes, self._places, strict=True):
                ax.set_position(place)
        self.view.value = as_html(self.picture)
        self._places = [ax.get_position(original=True) for ax in figure.axes]


def as_html(picture: Picture) -> str:
    """The picture with its description beneath."""
    text = escape(picture.description)
    image = f'<img alt="{text}" style="max-width: 100%" src="data:image/png;base64,{picture.png}">'
    return image + paragraph(picture.description)


def slider(name: str, value: float, low: float, high: float, step: float = 1) -> Any:
    """A slider, of whole numbers if the step is a whole number."""
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    look = {"description": name, "style": WIDE_LABEL, "layout": {"width": "560px"}}
    return kind(value=value, min=low, max=high, step=step, **look)


def menu(name: str, options: Any) -> Any:
    """A drop-down list, set to its first option."""
    look = {"description": name, "style": WIDE_LABEL, "layout": {"width": "480px"}}
    return widgets.Dropdown(options=options, **look)
