"""All that the public may see. A field reaches it only by being named here, and only from the live world."""

from dataclasses import dataclass
from datetime import datetime

from shapely.geometry import mapping

from atalaia.doctrine.states import ORDER, UNCONTROLLED
from atalaia.incidents.models import Occurrence
from atalaia.incidents.rows import HEAD_COUNTS, summary_json, totals_json
from atalaia.risk import cap
from atalaia.risk.models import AVISOS, CapMessage, NoticeKind, PublicMap
from atalaia.risk.queries import notices_in_force
from atalaia.risk.territories import outline_of
from atalaia.sgo.models import Record
from atalaia.territory.atlas import Atlas, current_atlas
from atalaia.territory.divisions import MAINLAND, TERRITORIES
from atalaia.timeline.actors import live_workspace
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

FORMAT = 1
# Not `place` or the locality: an operator types those, and may name a person's house.
FIRE_FIELDS = ("number", "nature", "state", "alerted_at", "municipality", "subregion", *HEAD_COUNTS)
NOTICE_FIELDS = (
    "kind",
    "issuer",
    "headline",
    "event",
    "guidance",
    "other",
    "severity",
    "language",
    "territory",
)
NOTICE_TIMES = ("starts_at", "ends_at", "issued_at")
ROAD_FIELDS = ("route", "mode")
DECIMALS = 3  # about 100 m


@dataclass(frozen=True)
class Content:
    publisher: str
    synthetic: bool
    zone: str
    at: datetime
    fires: list[Json]
    totals: Json
    closed_roads: list[Json]
    notices: list[Json]
    cap_messages: list[CapMessage]
    atlas: Atlas
    territory: str = MAINLAND

    @property
    def bounds(self) -> list[list[float]]:
        south, west, north, east = TERRITORIES[self.territory].bounds
        return [[south, west], [north, east]]

    def geojson(self) -> Json:
        features = [
            *(_feature("notice", notice) for notice in self.notices),
            *(_feature("fire", fire) for fire in self.fires),
            *(_feature("closed_road", road) for road in self.closed_roads),
        ]
        about = {
            "publisher": self.publisher,
            "synthetic": self.synthetic,
            "at": self.at,
            "totals": self.totals,
        }
        return {"type": "FeatureCollection", "format": FORMAT, **about, "features": features}


def _feature(layer: str, row: Json) -> Json:
    properties = {name: value for name, value in row.items() if name != "geometry"}
    return {"type": "Feature", "geometry": row.get("geometry"), "properties": {"layer": layer, **properties}}


def read_content() -> Content | None:
    """None while the public map is off."""
    setting = PublicMap.current()
    if not setting.enabled:
        return None
    workspace, atlas = live_workspace(), current_atlas()
    fires = _fires(workspace)
    notices = [
        {name: getattr(notice, name) for name in (*NOTICE_FIELDS, *NOTICE_TIMES)}
        | {"geometry": mapping(outline_of(atlas, tuple(notice.territory))) if notice.kind in AVISOS else None}
        for notice in notices_in_force(workspace).filter(kind__in=(*AVISOS, NoticeKind.PRESS))
    ]
    return Content(
        publisher=setting.publisher,
        synthetic=workspace.synthetic,
        zone=workspace.profile().zone.key,
        at=workspace.now().replace(microsecond=0),
        fires=fires,
        totals=totals_json(fires) | {"uncontrolled": sum(fire["state"] in UNCONTROLLED for fire in fires)},
        closed_roads=_closed_roads(workspace),
        notices=sorted(notices, key=lambda notice: notice["kind"] != NoticeKind.ACTION),
        cap_messages=list(cap.published(workspace, AVISOS)),
        atlas=atlas,
        territory=workspace.home,
    )


def _fires(workspace: Workspace) -> list[Json]:
    """Rural fires only: other occurrences are at people's homes, or about people."""
    fires = []
    rural = workspace.profile().rural_natures
    for occurrence in Occurrence.objects.filter(
        workspace=workspace, ended_at=None, nature__in=rural
    ).order_by("pk"):
        summary = summary_json(occurrence)
        position = [round(occurrence.longitude, DECIMALS), round(occurrence.latitude, DECIMALS)]
        where = {"parish": occurrence.parish or None, "geometry": {"type": "Point", "coordinates": position}}
        fires.append({name: summary[name] for name in FIRE_FIELDS} | where)
    burning_first = ORDER.index("active")
    return sorted(fires, key=lambda f: (max(ORDER.index(f["state"]), burning_first), -(f["personnel"] or 0)))


def _closed_roads(workspace: Workspace) -> list[Json]:
    """Those that are cut and have not reopened. One that has only been asked for is still open."""
    records = Record.objects.filter(
        occurrence__workspace=workspace, occurrence__ended_at=None, kind="cut", removed=False
    ).select_related("occurrence")
    return [
        {name: record.values.get(name) for name in ROAD_FIELDS}
        | {"since": datetime.fromisoformat(record.values["cut_at"])}
        | {"municipality": summary_json(record.occurrence)["municipality"]}
        for record in records.order_by("pk")
        if record.values.get("cut_at") and not record.values.get("reopened_at")
    ]
