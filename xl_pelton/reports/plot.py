"""Puts shapes on a PDF page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from xl_pelton.reports.document import Document
from xl_pelton.reports.shapes import ARROW, LAYERS, TEXT_HEIGHT, Circle, Dimension, Label, Path, Point, Shape

POINTS_PER_CAPITAL_MM = 72 / 25.4 / 0.714  # Noto Sans' capitals are 0.714 of its size
BLACK = (0, 0, 0)


@dataclass
class Plot:
    pdf: Document
    origin: Point  # where the drawing's 0, 0 lies on the page
    scale: float

    def draw(self, shapes: Sequence[Shape]) -> None:
        for shape in sorted(shapes, key=lambda shape: not isinstance(shape, Dimension)):
            if isinstance(shape, Dimension):
                self._dimension(shape)
            elif isinstance(shape, Label):
                self._text(shape.text, self._on_page(shape.at), shape.size, shape.centred)
            elif isinstance(shape, Circle):
                self._take(shape.layer)
                self.pdf.circle(*self._on_page(shape.centre), shape.radius / self.scale)
            else:
                self._path(shape)
        self._take("TEXT")

    def _on_page(self, point: Point) -> Point:
        return self.origin[0] + point[0] / self.scale, self.origin[1] - point[1] / self.scale

    def _take(self, layer: str) -> None:
        pen = LAYERS[layer]
        self.pdf.set_line_width(pen.width)
        self.pdf.set_draw_color(*pen.colour)
        self.pdf.set_dash_pattern(*(pen.dashes or ()))

    def _path(self, path: Path) -> None:
        self._take(path.layer)
        self.pdf.polyline([self._on_page(point) for point in path.points], polygon=path.closed)

    def _text(self, text: str, at: Point, size: float = 1, centred: bool = True) -> None:
        pdf = self.pdf
        pdf.pen(TEXT_HEIGHT * size * POINTS_PER_CAPITAL_MM, colour=BLACK)
        text = pdf.legible(text)
        # Unlike `text`, `cell` falls back on the user's font. It puts the baseline at 0.8 of its height.
        pdf.set_xy(at[0] - pdf.c_margin - centred * pdf.get_string_width(text) / 2, at[1] - 0.8 * pdf.font_size)
        pdf.cell(text=text)

    def _dimension(self, dimension: Dimension) -> None:
        ends = dimension.ends
        self._path(Path([dimension.start, *ends, dimension.end], "DIMENSIONS"))
        one, other = map(self._on_page, ends)
        self.pdf.set_fill_color(*BLACK)
        for (x, y), away in ((one, other), (other, one)):
            dx, dy = (ARROW * (far - near) / math.dist(one, other) for far, near in zip(away, (x, y), strict=True))
            self.pdf.polygon(
                [(x, y), (x + dx - dy / 6, y + dy + dx / 6), (x + dx + dy / 6, y + dy - dx / 6)], style="F"
            )
        x, y = self._on_page(dimension.text_place(self.scale))
        with self.pdf.rotation(90 * (dimension.axis == "y"), x, y):
            self._text(dimension.wording, (x, y - 1))
