"""Each reader, with small made-up files that it accepts, for the fuzzer to damage."""

import io
import json
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from urllib.parse import parse_qsl

import shapefile
from PIL import Image

from atalaia.attachments.photos import as_jpeg
from atalaia.documents.spreadsheets import Sheet, write_workbook
from atalaia.exchange.formats import cap, firms, ipma, read_occurrences
from atalaia.exercises.scenario_file import read_scenario
from atalaia.exercises.script_sheets import read_script
from atalaia.inputs.times import parse_time
from atalaia.resources.osmand import read_fix
from atalaia.resources.roster_file import read_roster
from atalaia.risk.contacts_file import read_contacts
from atalaia.sgo.outlines import read_outline
from atalaia.territory.caop import read_boundaries
from atalaia.territory.coordinates import parse_coordinates
from atalaia.timeline.actors import live_workspace

NOW = datetime(2025, 8, 12, 14, tzinfo=UTC)
RING = [[-8.25, 40.11], [-8.25, 40.12], [-8.24, 40.12], [-8.24, 40.11], [-8.25, 40.11]]
SQUARE = {"type": "Polygon", "coordinates": [RING]}
CRS = {"type": "name", "properties": {"name": "EPSG:4326"}}

COORDINATES = [
    "39,9167 -8,1333",
    "N 39° 55.000' W 008° 08.000'",
    "39°55'00\"N 8°08'00\"W",
    "29S 574070 4418870",
    "29S NE 74070 18870",
]
TIMES = ["14h32", "17/09/2024 14:32", "171432SET24", "2024-09-17T14:32:00+01:00"]
ROSTER = "indicativo;tipo;entidade;base;latitude;longitude;guarnição\nVFCI 1;ECIN;AHBV;Lousã;40,11;-8,25;5\n"
CONTACTS = "name,role,territory,email,phone\nOffice,mayor,Lousã + Góis,a@example.org,239000000\n"
SCRIPT = "code,minute,effect,value,recipient,text\n1.1,5,message,,SALOC,Smoke\n"
ICNF = (
    "NCCO,DATAALERTA,HORAALERTA,DATAEXTINCAO,HORAEXTINCAO,LAT,LON,TIPO,AREATOTAL\n"
    "20221,05-08-2022,14:32,05-08-2022,16:00,40.11,-8.25,Florestal,1.5\n"
)
FIRMS = (
    "latitude,longitude,acq_date,acq_time,satellite,confidence,frp\n40.1,-8.2,2025-08-12,0130,N,high,6.5\n"
)
FOGOS = {
    "id": "20251",
    "dateTime": {"sec": 1754992800},
    "status": "Em Curso",
    "naturezaCode": "3103",
    "lat": 40.12,
    "lng": -8.25,
    "freguesia": "Serpins",
    "man": 20,
}
ARCGIS = {
    "Numero": 20252,
    "EstadoOcorrencia": "Em Curso",
    "CodNatureza": 3103,
    "Latitude": 40.12,
    "Longitude": -8.25,
    "DataOcorrencia": 1754992800000,
    "DataDosDados": 1754999000000,
    "Operacionais": 9,
}
WARNING = {
    "idAreaAviso": "CBR",
    "awarenessLevelID": "red",
    "awarenessTypeName": "Tempo Quente",
    "text": "Hot",
    "startTime": "2025-08-12T10:00:00",
    "endTime": "2025-08-13T10:00:00",
}
STATION = {"geometry": {"coordinates": RING[0]}, "properties": {"idEstacao": 1, "localEstacao": "Lousã"}}
OBSERVED = {
    "temperatura": 31.5,
    "humidade": 20,
    "intensidadeVentoKM": 9,
    "idDireccVento": 3,
    "precAcumulada": 0,
}
SCENARIO = {
    "atalaia_scenario": 1,
    "name": "Drill",
    "speed": 2,
    "start_time": "14:00",
    "bases": [{"name": "Lousã", "latitude": 40.1, "longitude": -8.2, "units": {"ECIN": 1}}],
    "ldoc": [{"code": "1", "title": "Fire", "position": "40.1, -8.2"}],
    "linc": [{"code": "1.1", "occurrence": "1", "minute": 3, "effect": "forces", "value": "2"}],
    "lae": [{"code": "1", "incident": "1.1", "text": "Act", "evidence": "phase", "value": "II"}],
}
CAP = (
    '<?xml version="1.0" encoding="UTF-8"?><alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">'
    "<identifier>1</identifier><sender>a</sender><sent>2025-08-12T10:00:00+01:00</sent>"
    "<status>Actual</status><msgType>Alert</msgType><references>a,0,2025-08-12T09:00:00Z</references><info>"
    "<expires>2025-08-13T10:00:00+01:00</expires><area><polygon>40,-8 41,-8 41,-7 40,-8</polygon>"
    "<circle>40,-8 5</circle></area></info></alert>"
)
KML = (
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Polygon><outerBoundaryIs><LinearRing><coordinates>'
    f"{' '.join(f'{x},{y},0' for x, y in RING)}</coordinates></LinearRing></outerBoundaryIs></Polygon></kml>"
)
GPX = "<gpx><trk>" + "".join(f'<trkpt lat="{y}" lon="{x}"/>' for x, y in RING) + "</trk></gpx>"


@dataclass(frozen=True)
class Reader:
    read: Callable[[bytes], object]
    samples: list[bytes]
    route: str = ""  # of the API, which takes such a file. {fire} and {exercise} are filled in


def zipped(members: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return output.getvalue()


def _files(*samples: object) -> list[bytes]:
    return [
        one if isinstance(one, bytes) else (one if isinstance(one, str) else json.dumps(one)).encode()
        for one in samples
    ]


def _shapefile() -> bytes:
    shapes = io.BytesIO()
    with shapefile.Writer(shp=shapes) as writer:
        writer.poly([RING])
    return zipped({"fire.shp": shapes.getvalue(), "fire.prj": b"EPSG:4326"})


def _photo(kind: str) -> bytes:
    output, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6  # turned on its side
    Image.new("RGB", (16, 8), "orange").save(output, kind, exif=exif)
    return output.getvalue()


def _typed(parse: Callable[[str], object]) -> Callable[[bytes], object]:
    return lambda content: parse(content.decode(errors="ignore"))


def readers() -> dict[str, Reader]:
    headings, *rows = (line.split(";") for line in ROSTER.splitlines())
    workbook = write_workbook([Sheet("Meios", headings, rows)])
    parish = {"properties": {"dtmnfr": "060701", "freguesia": "Serpins"}, "geometry": SQUARE}
    danger = {"dataPrev": "2025-08-12", "local": {"0607": {"data": {"rcm": 5}}}}
    outlines = _files(KML, GPX, SQUARE | {"crs": CRS}, zipped({"doc.kml": KML.encode()}), _shapefile())
    occurrences, source = partial(read_occurrences, ""), "sources/{}/file/".format
    return {
        "coordinates": Reader(_typed(parse_coordinates), _files(*COORDINATES)),
        "times": Reader(
            _typed(partial(parse_time, now=NOW, zone=live_workspace().profile().zone)), _files(*TIMES)
        ),
        "osmand": Reader(
            _typed(lambda query: read_fix(dict(parse_qsl(query)))),
            [b"lat=40.1&lon=-8.2&timestamp=1754992800"],
        ),
        "roster": Reader(partial(read_roster, live_workspace()), _files(ROSTER, workbook), "units/upload/"),
        "contacts": Reader(read_contacts, _files(CONTACTS), "contacts-file/"),
        "script": Reader(read_script, _files(SCRIPT), "exercises/{exercise}/script/"),
        "scenario": Reader(read_scenario, _files(SCENARIO), "exercises/import/"),
        "icnf": Reader(occurrences, _files(ICNF)),
        "fogospt": Reader(
            occurrences, _files({"data": [FOGOS | {"updated": {"sec": 1754999000}}]}), source("fogospt")
        ),
        "arcgis": Reader(occurrences, _files({"features": [{"attributes": ARCGIS}]}), source("arcgis")),
        "danger": Reader(ipma.read_danger, _files(danger), source("ipma_danger")),
        "warnings": Reader(ipma.read_warnings, _files([WARNING]), source("ipma_warnings")),
        "stations": Reader(ipma.read_stations, _files([STATION]), source("ipma_stations")),
        "observations": Reader(
            ipma.read_observations, _files({"2025-08-12T12:00": {"1": OBSERVED}}), source("ipma_observations")
        ),
        "firms": Reader(firms.read_hot_spots, _files(FIRMS), source("firms")),
        "cap": Reader(cap.read_alerts, _files(CAP), source("cap")),
        "boundaries": Reader(read_boundaries, _files({"crs": CRS, "features": [parish]})),
        "outline": Reader(read_outline, outlines, "occurrences/{fire}/perimeters/"),
        "photo": Reader(as_jpeg, list(map(_photo, ("JPEG", "PNG", "WEBP"))), "occurrences/{fire}/photos/"),
    }
