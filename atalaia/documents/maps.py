"""A map drawn as vectors: boundaries and place names, the marks given, a legend, a scale and north."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from django.utils.translation import gettext as _
from reportlab.lib.colors import HexColor, white
from reportlab.lib.units import mm
from reportlab.platypus import Flowable
from shapely.geometry import shape

from atalaia.documents.blocks import FONT, INK, LINE, MUTED
from atalaia.territory.atlas import built_in, current_atlas
from atalaia.territory.places import places_everywhere
from atalaia.territory.points import Point

KM_PER_DEGREE = 111.2
LEGEND_WIDTH = 52 * mm
Spot = tuple[float, float]

# Corners round the middle of a point's symbol. Any other name is a circle.
GLYPHS: dict[str, list[Spot]] = {
    "box": [(-12, -7), (12, -7), (12, 7), (-12, 7)],
    "triangle": [(-12, -6), (12, -6), (0, 14)],
    "star": [
        (radius * math.sin(n * math.pi / 8), radius * math.cos(n * math.pi / 8))
        for n, radius in enumerate([12, 7] * 8)
    ],
}


@dataclass(frozen=True)
class Mark:
    geometry: dict[str, Any]  # GeoJSON
    colour: str = "#d61f1f"
    legend: str = ""  # what marks that look like this one mean
    label: str = ""  # written beside it
    glyph: str = "circle"
    letters: str = ""  # written inside a point's symbol
    dashed: bool = False
    arrow: bool = False
    fill: float = 0.15
    weight: float = 1.6


class DrawnMap(Flowable):
    """As wide as the page. It frames the marks and `around`; with neither, it is left blank to draw on.

    The legend explains the marks, or else those in `key`.
    """

    def __init__(
        self,
        marks: Sequence[Mark],
        height: float,
        *,
        around: Point | None = None,
        least_km: float = 3,
        key: Sequence[Mark] = (),
    ) -> None:
        super().__init__()
        self.marks, self.height, self.around, self.least_km = marks, height, around, least_km
        self.key = key

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width = width
        return width, self.height

    def draw(self) -> None:
        canvas = self.canv
        legend = list({mark.legend: mark for mark in self.marks or self.key if mark.legend}.values())
        self.map_width = self.width - (LEGEND_WIDTH if legend else 0)
        shapes = [shape(mark.geometry) for mark in self.marks]
        if self.around:
            shapes.append(shapely.Point(self.around.longitude, self.around.latitude))
        if shapes := [one for one in shapes if not one.is_empty]:
            self._fit(*shapely.total_bounds(shapes))
            canvas.saveState()
            window = canvas.beginPath()
            window.rect(0, 0, self.map_width, self.height)
            canvas.clipPath(window, stroke=0)
            self._draw_ground()
            for mark in sorted(
                self.marks, key=lambda mark: -int(shapely.get_dimensions(shape(mark.geometry)))
            ):
                self._draw_mark(mark)
            canvas.restoreState()
            self._draw_scale()
        canvas.setStrokeColor(MUTED)
        canvas.setLineWidth(0.6)
        canvas.rect(0, 0, self.map_width, self.height)
        if legend:
            self._draw_legend(legend)

    def _fit(self, west: float, south: float, east: float, north: float) -> None:
        self.middle = ((west + east) / 2, (south + north) / 2)
        self.squeeze = math.cos(math.radians(self.middle[1]))
        least = self.least_km / KM_PER_DEGREE
        across, up = max((east - west) * self.squeeze * 1.25, least), max((north - south) * 1.25, least)
        self.per_degree = min(self.map_width / across, self.height / up)

    def _spot(self, longitude: float, latitude: float) -> Spot:
        return (
            self.map_width / 2 + (longitude - self.middle[0]) * self.squeeze * self.per_degree,
            self.height / 2 + (latitude - self.middle[1]) * self.per_degree,
        )

    def _path(self, rings: Sequence[Sequence[Spot]], *, close: bool) -> Any:
        path = self.canv.beginPath()
        for ring in rings:
            path.moveTo(*ring[0])
            for spot in ring[1:]:
                path.lineTo(*spot)
            if close:
                path.close()
        return path

    def _parts(self, geometry: Any) -> Iterator[tuple[str, list[list[Spot]]]]:
        for part in shapely.get_parts(geometry):
            if not part.is_empty:
                lines = [part.exterior, *part.interiors] if part.geom_type == "Polygon" else [part]
                yield part.geom_type, [[self._spot(*xy[:2]) for xy in line.coords] for line in lines]

    def _draw_ground(self) -> None:
        canvas, atlas = self.canv, current_atlas()
        (x, y), reach = self.middle, max(self.map_width, self.height) / self.per_degree / self.squeeze
        canvas.setStrokeColor(HexColor("#a39f8c"))
        canvas.setFillColor(HexColor("#fbfaf4"))
        canvas.setLineWidth(0.5)
        for index in atlas.municipalities.tree.query(shapely.box(x - reach, y - reach, x + reach, y + reach)):
            outline = atlas.municipalities.outlines[int(index)].geometry.simplify(0.3 / self.per_degree)
            for _kind, rings in self._parts(outline):
                canvas.drawPath(self._path(rings, close=True), fill=1)
        named: list[Spot] = []
        for place in sorted(
            places_everywhere(atlas), key=lambda p: (p.kind != "municipality", -p.population)
        ):
            x, y = self._spot(place.point.longitude, place.point.latitude)
            inside = 0 < x < self.map_width and 0 < y < self.height
            if inside and all(abs(x - a) > 90 or abs(y - b) > 30 for a, b in named):
                named.append((x, y))
                self._write(x, y, place.name, 8, MUTED)
        canvas.setFont(FONT, 5)
        canvas.setFillColor(MUTED)
        credit = built_in()["credit"] + (" · DGT (CAOP)" if atlas.version else "")
        canvas.drawRightString(self.map_width - 3, 3, credit)

    def _draw_mark(self, mark: Mark) -> None:
        geometry = shape(mark.geometry)
        for kind, rings in self._parts(geometry):
            self._draw_part(mark, kind, rings)
        if mark.label and not geometry.is_empty:
            is_line = geometry.geom_type == "LineString"
            middle = (
                geometry.interpolate(0.5, normalized=True) if is_line else geometry.representative_point()
            )
            x, y = self._spot(*middle.coords[0][:2])
            y -= 19 if geometry.geom_type == "Point" else 3
            width = self.canv.stringWidth(mark.label, FONT, 8) + 4
            self.canv.setFillColor(white, 0.85)
            self.canv.rect(x - width / 2, y - 2.5, width, 11, stroke=0, fill=1)
            self._write(x, y, mark.label, 8, HexColor(mark.colour))

    def _draw_part(self, mark: Mark, kind: str, rings: list[list[Spot]]) -> None:
        canvas, colour = self.canv, HexColor(mark.colour)
        canvas.saveState()
        canvas.setStrokeColor(colour)
        canvas.setLineWidth(min(mark.weight, 1.4) if kind == "Point" else mark.weight)
        canvas.setLineJoin(1)
        canvas.setDash([5, 3] if mark.dashed else [])
        x, y = rings[0][-1]
        if kind == "Point":
            canvas.setFillColor(white if mark.letters else colour)
            if corners := GLYPHS.get(mark.glyph):
                canvas.drawPath(self._path([[(x + a, y + b) for a, b in corners]], close=True), fill=1)
            else:
                canvas.circle(x, y, 9 if mark.letters else 4, fill=1)
            self._write(x, y - 2.3, mark.letters, 6.5, colour)
        else:
            canvas.setFillColor(colour, mark.fill)
            area = kind == "Polygon"
            canvas.drawPath(self._path(rings, close=area), fill=int(area))
            if mark.arrow and not area:
                back = next((s for s in reversed(rings[0]) if math.dist(s, (x, y)) > 8), rings[0][0])
                canvas.translate(x, y)
                canvas.rotate(math.degrees(math.atan2(y - back[1], x - back[0])))
                canvas.setFillColor(colour, 1)
                canvas.drawPath(self._path([[(4, 0), (-7, 5), (-7, -5)]], close=True), stroke=0, fill=1)
        canvas.restoreState()

    def _write(self, x: float, y: float, words: str, size: float, colour: Any) -> None:
        self.canv.setFont(FONT, size)
        self.canv.setFillColor(colour, 1)
        self.canv.drawCentredString(x, y, words)

    def _draw_scale(self) -> None:
        canvas, per_km = self.canv, self.per_degree / KM_PER_DEGREE
        lengths = [step * 10.0**power for power in range(-2, 4) for step in (1, 2, 5)]
        km = max((km for km in lengths if km * per_km <= self.map_width / 4), default=lengths[0])
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(1)
        end = 14 + km * per_km
        canvas.drawPath(self._path([[(14, 19), (14, 14), (end, 14), (end, 19)]], close=False))
        self._write((14 + end) / 2, 19, f"{km:g} km" if km >= 1 else f"{km * 1000:g} m", 8, INK)
        x, y = self.map_width - 18, self.height - 34
        canvas.drawPath(self._path([[(x, y + 14), (x + 5, y), (x, y + 4), (x - 5, y)]], close=True), fill=1)
        self._write(x, y + 18, "N", 8, INK)

    def _draw_legend(self, marks: list[Mark]) -> None:
        canvas, x, y = self.canv, self.map_width + 22, self.height - 10
        canvas.setFont(FONT, 10)
        canvas.setFillColor(INK)
        canvas.setStrokeColor(LINE)
        canvas.drawString(x - 12, y, _("Legend"))
        step = min(23, (self.height - 20) / len(marks))
        for mark in marks:
            y -= step
            kind = mark.geometry["type"].removeprefix("Multi")
            sample = {"Point": [(x, y)], "LineString": [(x - 12, y), (x + 9, y)]}
            box = [(x + a, y + b) for a, b in GLYPHS["box"]]
            self._draw_part(mark, kind, [sample.get(kind, box)])
            room = LEGEND_WIDTH - 42
            canvas.setFont(FONT, min(8, 8 * room / canvas.stringWidth(mark.legend, FONT, 8)))
            canvas.setFillColor(INK, 1)
            canvas.drawString(x + 19, y - 3, mark.legend)
