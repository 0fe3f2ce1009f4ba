import pytest

from tests.support.api import LocalApi
from tests.support.editions import load
from tests.support.pdfs import pdf_text
from tests.support.spain import PLAN, PORTUGUESE, SIGUENZA, Paif, post_units, square


def test_each_grade_is_declared_by_the_authority_that_the_text_names(paif, api):
    accounts = {
        "director": LocalApi("dte", "cos", "Guadalajara"),
        "cop": LocalApi("cop", "operator", "Guadalajara"),
        "provincial": LocalApi("provincial", "commander", "Guadalajara"),
        "regional": LocalApi("regional", "commander", "Castilla-La Mancha"),
    }
    assert (paif.fire["profile"], paif.fire["phase"]) == ("infocam", "A")
    for grade, below, holder, authority in (
        ("B", "director", "cop", "Técnico de Coordinación del COP"),
        ("C", "cop", "provincial", "Director Técnico Provincial"),
        ("D", "provincial", "regional", "Director Técnico Regional"),
        ("E", "provincial", "regional", "Dirección Operativa Regional"),
    ):
        refusal = paif.fire.seen_by(accounts[below]).post("phase", phase=grade, reason="Crece", expect=403)
        assert authority in refusal["detail"]
        assert paif.fire.seen_by(accounts[holder]).post("phase", phase=grade)["phase"] == grade
        assert paif.fire.log("sgo.phase")[-1]["text"] == f"Grade {grade} declared by: {authority}"
    director = paif.fire.seen_by(accounts["director"])
    director.post("phase", phase="A", expect=403)
    director.post("phase", phase="D", relayed_from="Jefatura de guardia", reason="Remite")
    assert paif.fire.log("sgo.phase")[-1]["text"].endswith("Regional (Jefatura de guardia): Remite")
    assert paif.fire.post("phase", phase="II", expect=400)["phase"] == ["The grades are: A, B, C, D, E."]


def test_each_grade_has_its_chart_and_says_what_it_lacks(paif):
    def posts(grade):
        (chart,) = paif.structure(grade=grade)["charts"]
        return {post["key"]: post["under"] for post in chart["posts"] if not post["optional"]}

    assert posts("A") == {}
    assert posts("B") == {"operations": "", "supplies": ""}
    assert (posts("C")["situation"], posts("C")["supplies"]) == ("", "logistics")
    assert (posts("D")["situation"], posts("D")["air_coordination"]) == ("planning", "air_operations")
    assert paif.advice("lacking") == [
        "Director Técnico de la Extinción",
        "PAIF",
        "Plan de Operaciones: none has been validated",
    ]

    paif.save("cos", name="Agente", grade="zone_chief")
    paif.save("place", use="pco", name="Era")
    paif.fire.post("phase", phase="B")
    paif.save("emergency_level", level="1")
    paif.save("post", "operations", name="Agente", category="medic")
    assert paif.advice("lacking") == [
        "Director Técnico de la Extinción: this grade calls for a Coordinador Comarcal de Incendios",
        "Área de espera",
        "PMA",
        "Plan de Operaciones: none has been validated",
        "Unidad de Suministros",
        "At least 2 teams",
    ]
    assert paif.advice("warnings") == [
        "Jefe de la Sección de Operaciones: this grade calls for a Jefe de Zona de Incendios"
    ]
    paif.save("post", "operations", authorised_by="Dirección Técnica Provincial")
    paif.save("handover", "h", name="Comarcal", grade="district_coordinator", given_at="now")
    assert paif.board()["cos"] == "Agente"
    paif.save("handover", "h", taken_at="now")
    assert paif.advice("warnings") == ["Say that Comarcal has taken over"]
    paif.save("handover", "h", told_at="now")
    paif.save("handover", "h", name="Otro", expect=409)
    assert (paif.advice("warnings"), paif.advice("lacking")[0]) == ([], "Área de espera")


def test_duties_are_ticked_by_hand_or_by_the_record(paif):
    def states():
        return {duty["key"]: duty["state"] for duty in paif.structure()["duties"]}

    assert (states()["A-4"], states()["A-13"], "B-3" in states()) == ("pending", "pending", False)
    paif.save("place", use="pco", name="Era")
    paif.save("duty", "A-13", outcome="done")
    paif.save("duty", "A-12-1", outcome="not_needed")
    paif.fire.post("phase", phase="B")
    assert [states()[key] for key in ("A-4", "A-13", "A-12-1", "B-3")] == [
        "shown",
        "done",
        "not_needed",
        "pending",
    ]
    paif.save("duty", "A-13", removed=True)
    assert states()["A-13"] == "pending"
    assert "key" in paif.save("duty", "Z-1", outcome="done", expect=400)


def test_a_sector_takes_five_teams_seven_with_a_reason_and_never_eight(paif):
    paif.fire.post("phase", phase="D")
    for number in range(1, 6):
        paif.team(f"E{number}", "s1", units=1)
    waiting = [paif.team(f"E{number}", "pt", units=1)[0] for number in (6, 7, 8)]
    assert paif.save("assignment", waiting[0], place="s1", expect=409)["code"] == "reason_required"
    paif.save("sector", "s1", justification="Se prevé la extinción inmediata")
    for dispatch in waiting[:2]:
        paif.save("assignment", dispatch, place="s1")
    assert paif.save("assignment", waiting[2], place="s1", expect=409)["code"] == "sector_full"
    paif.save("assignment", waiting[2], place="s1", group="E1")
    assert len(paif.structure()["sectors"][0]["teams"]) == 7


def test_teams_and_sectors_are_checked_against_the_text(paif, clock):
    paif.fire.post("phase", phase="D")
    one, other = paif.team("Norte", "s1")
    paif.save("assignment", other, place="s2")
    paif.save("sector", "s1", commander="Mando UME", category="outsider", successor="Técnico COP")
    assert paif.advice("warnings") == [
        "Norte has no chief",
        "Norte is split between sectors",
        "Sector 1 has fewer than 2 teams",
        "Sector 1 is led from outside the service: name an aide from within it",
        "Sector 1: both chiefs stay together until 16:30",
        "Sector 2 has fewer than 2 teams",
    ]
    clock.go_to(35)
    assert paif.save("sector", "s1", commander="Técnico COP")["values"]["overlap"] == 35
    paif.save("team", "t", name="Norte", chief="Jefe de Zona")
    paif.save("team", name="norte", expect=409)
    paif.save("team", "t", name="Sur")
    assert [(team["name"], team["units"]) for team in paif.structure()["teams"]] == [
        ("Sur", ["Norte 1", "Norte 2"])
    ]
    paif.save("assignment", one, group=None)
    assert paif.advice("warnings")[:2] == ["Sur has only one unit", "In no team: Norte 1"]


def test_grade_e_has_a_chart_for_each_zone_under_a_unified_command(paif):
    zone = {"name": "Codirector", "site": "Era"}
    assert paif.save("zone", "a", expect=409, **zone)["code"] == "grade_needed"
    paif.save("post", "operations", name="Primero")
    paif.fire.post("phase", phase="E")
    assert len(paif.structure()["charts"]) == 1
    paif.save("zone", "a", sectors=["s1", "s2"], unified=True, **zone)
    assert "A unified command needs a second zone" in paif.advice("warnings")
    paif.save("zone", "b", sectors=["s2"], unified=True, **zone)
    paif.save("post", "b-operations", name="Segundo")
    unified, *zones = paif.structure()["charts"]
    assert [post["key"] for post in unified["posts"]] == ["unified_logistics"]
    assert [(z["zone"], z["sectors"], [p["name"] for p in z["posts"] if p["name"]]) for z in zones] == [
        ("a", ["s1"], ["Primero"]),
        ("b", ["s2"], ["Segundo"]),
    ]
    assert [values.get("unified") for values in paif.values("zone")] == [None, True]
    assert "Jefe de la Sección de Planificación (Zona B)" in paif.advice("lacking")


def test_the_plan_is_validated_then_signed_and_no_longer_changes(paif, clock):
    paif.fire.post("phase", phase="C")
    paif.save("pea", "p", valid_until="12/08/2025 20:00", objective=PLAN["objective"])
    assert "control_line" in paif.save("pea", "p", approved_at="now", expect=400)
    assert "approved_at" in paif.save("pea", "p", signed_at="now", expect=400)
    assert paif.save("pea", "p", approved_at="now", expect=409, **PLAN)["code"] == "director_needed"
    paif.save("cos", name="Técnica de guardia", grade="cop_technician")
    paif.save("pea", "p", approved_at="now", **PLAN)
    assert "Plan de Operaciones · 1: not signed" in paif.advice("lacking")
    assert "Validated, not signed" in pdf_text(paif.pdf("pea"))
    signed = paif.save("pea", "p", signed_at="now")["values"]
    assert signed["signed_by"] == "Técnica de guardia"
    for change in ({"objective": "Otro"}, {"signed_at": None}, {"removed": True}):
        paif.save("pea", "p", expect=409, **change)
    paif.save("pea", "p", results="El flanco aguanta")
    printed = pdf_text(paif.pdf("pea"))
    assert all(
        words in printed for words in (PLAN["control_line"], signed["seal"], "12/08/2025 20:00", "aguanta")
    )
    assert "not signed" not in printed
    clock.go_to(239)
    assert paif.fire.raised() == []
    clock.go_to(240)  # 20:00 in Madrid
    assert paif.fire.raised() == ["plan_period"]


def test_no_portuguese_clock_runs_and_crews_are_relieved_within_twelve_hours(paif, api, clock):
    paif.team("Norte", "line")
    paif.team("Sur", "line")
    clock.go_to(600)
    assert paif.save("relief", who="Oeste", site="pt", expect=400)["who"]
    paif.save("relief", "r", who="Norte", site="pt")
    (request,) = api.list("requests/", waiting=True)
    assert request["text"] == "Relief · Norte · Área de espera"
    paif.save("relief", "r", done_at="now")
    assert api.list("requests/", waiting=True) == []
    clock.go_to(720)
    assert [entry["data"]["subject"] for entry in paif.fire.log("deadline.raised")] == ["Sur 1", "Sur 2"]
    clock.go_to(3000)
    assert paif.fire.deadlines().keys() == {"shift_12h"}


def test_shifts_are_lengthened_only_at_level_two_or_grade_e_by_the_regional_direction(paif, account, clock):
    paif.team("Norte", "line", units=1)
    order = {"hours": 14, "reason": "Sin relevo hasta el amanecer"}
    assert paif.save("longer_shift", expect=409, **order)["code"] == "not_allowed"
    paif.save("emergency_level", level="2")
    director = Paif(paif.fire.seen_by(account("cos", "Guadalajara")))
    director.save("longer_shift", expect=403, **order)
    assert "hours" in paif.save("longer_shift", expect=400, **order | {"hours": 12})
    director.save("longer_shift", relayed_from="Dirección de guardia", **order)
    assert paif.fire.deadlines()["shift_12h"]["due_at"] == clock.at(14 * 60)


def test_volunteers_come_with_a_list_and_fight_only_if_fit(paif):
    group = {"group": "Agrupación", "presented_by": "Alcaldía", "presented_at": "pt", "people": 1}
    assert "names" in paif.save("volunteers", "v", expect=400, **group)
    paif.save("volunteers", "v", names="Nombre Sintético", **group)
    assert "fit" in paif.save("volunteers", "v", fire_task="Tendido", expect=400)
    paif.save("volunteers", "v", fire_task="Tendido", fit=True)
    assert "Nombre Sintético" in pdf_text(paif.pdf("volunteers")) and "Sintético" not in str(paif.fire.log())
    paif.fire.post("erasures", kind="volunteers", key="v")
    paif.save("volunteers", "v", left_at="now")
    assert "names" not in paif.values("volunteers")[0]


def test_each_profile_keeps_only_its_own_records(paif, api):
    assert "team" in paif.save("ormis", expect=404)["detail"]
    portuguese = Paif(api.register())
    portuguese.save("team", name="Norte", expect=404)
    for route in ("structure", "final-report", "automatic-dispatch"):
        api.get(f"{portuguese.fire.path}{route}/", expect=404)


@pytest.mark.parametrize("language", ["es", "en"])
def test_nothing_that_a_spanish_fire_says_or_prints_is_in_portuguese_terms(paif, api, language):
    api.headers["Accept-Language"] = language
    post_units(api, 3, "BRIGADA", "BT 1")
    paif.fire.post("posits", text="Avanza", cos="Agente", brigades=1, heading="NE")
    (request,) = api.list("requests/", waiting=True)
    assert request["needs"] == {"BRIGADA": 1}
    api.post(f"requests/{request['id']}/pass-up/")
    api.post(f"requests/{request['id']}/fill/", units=["BT 1"])
    paif.fire.post("phase", phase="E")
    paif.team("Norte", "s1")
    paif.fire.post("demobilisations", units=["Norte 1"])
    paif.save("handover", name="Director", given_at="now", taken_at="now")
    paif.save("pea", valid_until="13/08/2025 08:00", approved_at="now", signed_at="now", **PLAN)
    paif.save("perimeter", geometry=square(1))
    paif.save("place", use="pt", name="Campo", position="40.79, -2.62")
    paif.save("emergency_level", level="1")
    paif.fire.post("accidents", unit="Norte 2", text="Vuelco", injured=1)
    board, forms = paif.board(), api.get(f"{paif.fire.path}forms/")
    said = [entry["text"] for entry in paif.fire.log()]
    said += [
        f"{one['text']} {one['citation']}"
        for name in ("lacking", "warnings", "still_open")
        for one in board[name]
    ]
    said += [str(form) for kind, form in forms["forms"].items() if kind not in forms["command"]["without"]]
    names = ("chart", "duties", "pea", "pt", "sitac", "handover", "transfer", "volunteers", "records")
    said += [
        pdf_text(paif.pdf(name, blank=blank))
        for name in names
        for blank in ((0, 1) if language == "es" else (0,))
    ]
    said += [
        pdf_text(api.get(f"{paif.fire.path}{route}/")) for route in ("final-report/pdf", "reports/occurrence")
    ]
    assert [
        text[max(found.start() - 30, 0) : found.end() + 30]
        for text in said
        for found in PORTUGUESE.finditer(text)
    ] == []
    assert all(
        words in " ".join(said)
        for words in ("Director Técnico de la Extinción", "Área de espera", "COP", "COR")
    )


def test_an_edited_directive_changes_the_grades_and_a_faulty_one_is_refused_with_its_place(paif, api):
    text = api.get("profiles/infocam/file/").decode().replace('version = "2013.1"', 'version = "2027.1"')
    for before, after, place in (
        ('declared_by = "cop_technician"', 'declared_by = "mayor"', "grades.B.declared_by"),
        ('under = "air_operations"', 'under = "air"', "grades.D.posts.air_coordination.under"),
        ('roaming = ["patrol"]', 'roaming = ["horse"]', "automatic_dispatch.roaming"),
        ("above = { accidents = 0 }", "above = { rain = 0 }", "final_report.parts.accident.above.rain"),
        ('needs = ["fit"]', 'needs = ["tall"]', "forms.volunteers.fields.fire_task.needs"),
    ):
        assert place in load(api, text.replace(before, after), expect=400)["file"][0]
    load(api, text.replace('places = ["pco"]', 'places = ["pco", "meeting"]'))
    assert "Meeting point" in Paif(api.register(**SIGUENZA)).advice("lacking")
    assert "Meeting point" not in paif.advice("lacking")
