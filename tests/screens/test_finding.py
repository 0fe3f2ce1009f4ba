"""The search, the glossary and what is left to send."""

import re

import polib
import pytest

from atalaia.config.paths import PACKAGE
from atalaia.doctrine.natures import NATURES
from tests.support.api import FARO
from tests.support.drills import Drill


def found(api, typed, kind):
    return [(one["key"], one["path"]) for one in api.list("search/", q=typed) if one["kind"] == kind]


def test_one_search_finds_fires_open_ones_first_then_units_and_places(api, clock):
    api.add_units("VFCI 01")
    burning = api.register()
    clock.go_to(5, sweep=False)
    closed = api.register()
    closed.state("closed")
    assert [(one["kind"], one["key"], one["state"]) for one in api.list("search/", q="LOUSA")][:4] == [
        ("occurrence", burning.number, "alerted"),
        ("occurrence", closed.number, "closed"),
        ("unit", "VFCI 01", "available"),
        ("place", "Lousã", None),
    ]
    assert found(api, closed.number, "occurrence") == [(closed.number, f"/{closed.path}")]
    assert found(api, "vfci-01", "unit") == [("VFCI 01", "/units/?q=VFCI+01&area=regiao-de-coimbra")]
    assert "point=39.9167%2C-8.1333" in found(api, "39,9167 -8,1333", "place")[0][1]


def test_the_units_of_the_place_named_come_before_those_of_a_longer_name(api):
    api.add_units(*(f"ABSC {number}" for number in range(5)), type="ABSC", base="CB Bragança")
    api.add_units("VFCI 01", base="CB Braga")
    assert [key for key, _path in found(api, "braga", "unit")][:2] == ["VFCI 01", "ABSC 0"]
    api.add_units("ABSC 01", "ABSC 1 B", type="ABSC")
    assert found(api, "absc 1", "unit")[0][0] == "ABSC 1"


@pytest.mark.parametrize("typed", ["!?", "zz & | :* '", "40.1", "N 39°"])
def test_what_names_nothing_is_no_error_and_lists_no_fire(api, typed):
    api.register(locality="Vilarinho", **FARO)
    assert found(api, typed, "occurrence") == []


def test_outside_ones_area_only_what_the_map_shows_is_found(api, account):
    burning, closed = api.register(), api.register()
    closed.state("closed")
    assert found(account("operator", "Algarve"), "lousa", "occurrence") == [
        (burning.number, f"/map/?area=&fire={burning.number}")
    ]


def test_an_exercise_and_the_real_world_find_nothing_of_each_other(api):
    api.register(locality="Verdadeiro")
    drill = Drill(api)
    drill.post("start")
    drill.inside.register(locality="Fingido")
    assert [len(found(world, "fingido", "occurrence")) for world in (api, drill.inside)] == [0, 1]
    assert [len(found(world, "verdadeiro", "occurrence")) for world in (api, drill.inside)] == [1, 0]


def test_the_glossary_glosses_in_the_readers_language_and_has_the_profiles_own_types(api):
    terms = {term["acronym"]: term for term in reversed(api.list("glossary/"))}
    assert terms["POSIT"] == {
        "acronym": "POSIT",
        "full": "Ponto de Situação",
        "gloss": "Situation report",
        "citation": "DECIR",
    }
    assert terms["GRRA"]["full"].startswith("Grupo de Reforço")
    in_portuguese = api.call("GET", "glossary/?limit=2000", headers={"Accept-Language": "pt"})["results"]
    assert next(term["gloss"] for term in in_portuguese if term["acronym"] == "POSIT") == ""


def test_every_nature_is_named_in_the_three_languages():
    names = [words for nature in NATURES.values() for words in (nature.name, nature.group)]
    assert all(words.by_language.keys() == {"pt", "en", "es"} for words in names)


def test_the_portuguese_is_european():
    brazilian = re.compile(
        r"\b(você|arquivos?|usuários?|telas?|senhas?|salvar|equipes?|registr[oa]\w*|contatos?|celular|baixar"
        r"|compartilh\w+|gerenci\w+|planej\w+|cadastr\w+|aplicativos?|seção|controle|acess[ae]r?|conexão"
        r"|recepção|planilhas?|caminhão|está \w+[aei]ndo|\w*[ôê][mn][ie]\w+(?<!ência)(?<!ências))\b",
        re.IGNORECASE,
    )
    said = [entry.msgstr for path in (PACKAGE / "locale" / "pt").glob("*.po") for entry in polib.pofile(path)]
    assert len(said) > 1000 and brazilian.search("Salvar o arquivo") and brazilian.search("um fenômeno")
    assert [words for words in said if brazilian.search(words)] == []


def test_what_is_left_to_send_is_the_free_roster_or_for_the_past_only_the_plan(api):
    assert api.get("forces/reserve/")["free"] is None
    api.add_units("A", "B")
    api.add_units("HOTEL", type="HEBL", crew=6)
    api.register().dispatch("A")
    assert api.get("forces/reserve/", area="Centro") == {
        "free": {"personnel": 11, "vehicles": 1, "aircraft": 1},
        "planned": None,
    }
    assert api.get("forces/reserve/", area="Algarve")["free"] is None
    past = api.get("forces/reserve/", at="171613SET24")
    assert (past["free"], past["planned"]["plan"], past["planned"]["vehicles"]) == (
        None,
        "DECIR 2025 · DELTA",
        3411,
    )
