"""A fire's perimeter as a zipped shapefile."""

import zipfile
from io import BytesIO

import shapefile
import shapely
from django.utils.translation import gettext as _
from pyproj import CRS, Transformer
from shapely.geometry import mapping, shape

from atalaia.errors import NotFound
from atalaia.final_report.parts import Report
from atalaia.sgo.geometry import area_of

LONGITUDE_AND_LATITUDE = 4326


def perimeter_shapefile(report: Report) -> bytes:
    """The latest perimeter, in the projection that the profile names."""
    if not report.perimeter:
        raise NotFound(_("No perimeter has been recorded."))
    fire, crs = report.board.occurrence, CRS.from_epsg(report.table.get("projection", LONGITUDE_AND_LATITUDE))
    project = Transformer.from_crs(LONGITUDE_AND_LATITUDE, crs, always_xy=True).transform
    outline = area_of(shape(report.perimeter["geometry"]))
    area = shapely.transform(outline, project, interleaved=False)  # type: ignore[arg-type]
    files = {suffix: BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(shapeType=shapefile.POLYGON, encoding="utf-8", **files) as layer:
        layer.field("number", "C", 40)
        layer.field("place", "C", 254)
        layer.field("alerted", "C", 25)
        layer.field("observed", "C", 25)
        layer.field("hectares", "N", 12, 1)
        layer.shape(mapping(shapely.orient_polygons(area)))
        place = fire.place.encode()[:254].decode(errors="ignore")
        alerted = fire.alerted_at.isoformat(timespec="seconds")
        layer.record(
            fire.number, place, alerted, report.perimeter.get("observed_at", ""), report.perimeter["hectares"]
        )
    contents = {suffix: file.getvalue() for suffix, file in files.items()}
    contents |= {"prj": crs.to_wkt("WKT1_ESRI").encode(), "cpg": b"UTF-8"}
    stem, zipped = "".join(c if c.isalnum() else "-" for c in fire.number), BytesIO()
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        for suffix, content in contents.items():
            archive.writestr(f"{stem}.{suffix}", content)
    return zipped.getvalue()
