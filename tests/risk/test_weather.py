from datetime import UTC, datetime

import pytest

from atalaia.risk.models import Danger, FireWeather, Observation
from tests.support.api import FARO
from tests.support.outside import danger_file, load, observed, station

INDICES = ("ffmc", "dmc", "dc", "isi", "bui", "fwi")


def test_the_fwi_reproduces_the_published_table(api, real_data):
    lines = (real_data / "other/fwi_van_wagner_pickett_1985.txt").read_text().splitlines()[1:]
    rows = [list(map(float, line.split())) for line in lines if line.strip()]
    days = [
        dict(zip(("month", "temperature", "humidity", "wind", "rain"), [r[0], *r[2:6]], strict=True))
        for r in rows
    ]
    results = api.post("risk/fwi/", days=days)["days"]
    assert len(results) == 49
    assert [[round(day[name], 1) for name in INDICES] for day in results] == [row[6:] for row in rows]


def test_the_fwi_stays_in_range_at_the_extremes(api):
    wet = {"month": 1, "temperature": -50, "humidity": 100, "wind": 0, "rain": 1000}
    dry = {"month": 7, "temperature": 60, "humidity": 0, "wind": 300, "rain": 0}
    for start in ({"ffmc": 0, "dmc": 0, "dc": 0}, {"ffmc": 101, "dmc": 2000, "dc": 5000}):
        days = api.post("risk/fwi/", days=[wet, wet, dry, dry, wet], **start)["days"]
        assert all(min(day.values()) >= 0 and day["ffmc"] <= 101 for day in days)


def test_every_real_weather_file_loads_and_unknowns_stay_unknown(api, clock, real_data):
    files = {
        "distrits-islands.json": ("ipma_stations", 35),
        "stations.json": ("ipma_stations", 197),
        "observations.json": ("ipma_observations", 4193),
        "rcm-d0_2025-08-13.json": ("ipma_danger", 278),
        "rcm-d0_2025-08-15.json": ("ipma_danger", 278),
        "warnings_2019_vost.json": ("ipma_warnings", 223),
    }
    assert {path.name for path in (real_data / "ipma").iterdir()} == files.keys()
    for name, (source, rows) in files.items():
        loaded = load(api, source, (real_data / "ipma" / name).read_bytes())
        assert (loaded["rows"], loaded["faults"]) == (rows, []), name
    assert Danger.objects.count() == 2
    for measure in ("temperature", "humidity", "wind", "rain"):
        values = list(Observation.objects.values_list(measure, flat=True))
        assert None in values and min(value for value in values if value is not None) >= 0
    clock.set(datetime(2022, 7, 28, 23, 30, tzinfo=UTC))
    nearest = api.get(f"{api.register().path}weather/")["station"]
    assert nearest["distance_km"] < 25 and not nearest["stale"] and nearest["fwi"]["days_run"] == 1
    clock.set(datetime(2019, 9, 17, 12, tzinfo=UTC))
    assert {warning["level"] for warning in api.get("risk/outlook/")["warnings"]} == {"yellow"}


def test_the_real_firms_file_loads(api, clock, real_data):
    loaded = load(api, "firms", (real_data / "other/SUOMI_VIIRS_C2_Europe_7d.csv").read_bytes())
    assert loaded["faults"] == [] and loaded["state"] == "stale"
    clock.set(datetime.fromisoformat(loaded["data_at"]))
    assert 0 < len(api.get("risk/outlook/")["hot_spots"]) <= loaded["rows"]


def test_a_fire_shows_the_nearest_station_that_has_something_to_say(api, clock):
    load(api, "ipma_stations", [station(1, 40.12, -8.25), station(2, 40.2, -8.3), station(3, 37.0, -7.9)])
    hour = {"1": observed(-99, -99, -99, 0, -99), "2": observed(35, -99, 40, 9), "3": None}
    load(api, "ipma_observations", {"2025-08-12T13:00": hour})
    load(api, "ipma_danger", danger_file(m0607=5, m0805=-99))
    load(api, "ipma_danger", danger_file("2025-08-11", m0805=3))
    path = f"{api.register().path}weather/"
    here, south = api.get(path), api.get(f"{api.register(**FARO).path}weather/")
    shown = [
        here["station"][name] for name in ("code", "temperature", "humidity", "wind", "wind_from", "stale")
    ]
    assert (here["danger"], shown) == (5, ["2", 35, None, 40, 0, False])
    assert (south["danger"], south["station"]) == (None, None)
    clock.go_to(121, sweep=False)
    assert api.get(path)["station"]["stale"]


def test_a_stations_fwi_carries_from_day_to_day_in_any_order_of_loading(api):
    load(api, "ipma_stations", [station(1, 40.12, -8.25)])
    load(api, "ipma_observations", {"2025-08-12T12:00": {"1": observed(30, 20, 25, rain=1)}})
    first = {"2025-08-11T12:00": {"1": observed(25, 40, 10)}, "2025-08-11T20:00": {"1": observed(rain=2)}}
    load(api, "ipma_observations", first)
    days = [
        {"month": 8, "temperature": 25, "humidity": 40, "wind": 10, "rain": 0},
        {"month": 8, "temperature": 30, "humidity": 20, "wind": 25, "rain": 3},
    ]
    shown = api.get("risk/outlook/")["stations"][0]["fwi"]
    assert {name: shown[name] for name in INDICES} == pytest.approx(
        api.post("risk/fwi/", days=days)["days"][1]
    )
    assert (shown["days_run"], shown["rain_hours"]) == (2, 2)


def test_a_hot_spot_near_no_known_fire_is_marked(api):
    fire = api.register()
    rows = b"latitude,longitude,acq_date,acq_time,confidence,frp\n"
    rows += b"40.12,-8.25,2025-08-12,1330,h,9\n41,-7.5,2025-08-12,130,n,"
    for _twice in range(2):
        load(api, "firms", rows)
    spots = api.get("risk/outlook/")["hot_spots"]
    assert [(s["at"], s["occurrence"], s["power"]) for s in spots] == [
        ("2025-08-12T13:30:00Z", fire.number, 9),
        ("2025-08-12T01:30:00Z", None, None),
    ]


def test_a_warning_is_lifted_only_by_news_of_its_own_area(api):
    def warning(area, level):
        times = {"startTime": "2025-08-12T10:00:00", "endTime": "2025-08-12T20:00:00"}
        return {"idAreaAviso": area, "awarenessLevelID": level, "awarenessTypeName": "Vento", **times}

    path = f"{api.register().path}weather/"
    load(api, "ipma_warnings", [warning("cbr.", "Orange")])
    load(api, "ipma_warnings", [], expect=400)
    load(api, "ipma_warnings", [warning("FAR", "red")])
    assert [w["level"] for w in api.get(path)["warnings"]] == ["orange"]
    load(api, "ipma_warnings", [warning("CBR", "green")])
    assert api.get(path)["warnings"] == []


def test_fires_in_initial_attack_are_ranked_with_their_reasons(api, account, clock):
    load(api, "ipma_stations", [station(1, 40.12, -8.25)])
    load(api, "ipma_observations", {"2025-08-12T13:00": {"1": observed(36, 15, 35)}})
    load(api, "ipma_danger", danger_file(m0607=5))
    calm, windy = api.register(**FARO), api.register(alerted_at=clock.at(-25))
    api.register(alerted_at=clock.at(-90))
    api.register().state("controlled")
    first, second = api.list("risk/escape/")
    assert (first["number"], first["points"]) == (windy.number, 13)
    assert [r["rule"] for r in first["reasons"]] == [
        "danger",
        "wind",
        "humidity",
        "temperature",
        "no_arrival",
        "no_aircraft",
    ]
    assert (second["number"], second["points"], second["weather_known"]) == (calm.number, 0, False)
    assert [row["number"] for row in account("cos", "Algarve").list("risk/escape/")] == [calm.number]


def test_hourly_weather_is_dropped_after_400_days_and_a_wrong_date_wipes_nothing(api):
    for hour in ("2024-07-01T12:00", "2024-07-20T12:00", "2025-08-12T12:00", "2190-01-01T12:00"):
        load(api, "ipma_observations", {hour: {"1": observed(30, 20, 25, rain=0)}})
    kept = Observation.objects.order_by("at").values_list("at__date", flat=True)
    assert list(map(str, kept)) == ["2024-07-20", "2025-08-12", "2190-01-01"]
    assert FireWeather.objects.filter(day="2024-07-01").exists()
