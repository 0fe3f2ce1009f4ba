from atalaia.incidents import queries, rows
from atalaia.timeline.picture import Source, registry


def connect() -> None:
    registry.occurrence_areas = queries.areas_of
    registry.occurrence_profiles = queries.profiles_of
    registry.sources["occurrences"] = Source(rows.load_open_occurrences, keyed_by_occurrence=True)
    registry.sources["alarms"] = Source(rows.load_alarms, keyed_by_occurrence=True)
