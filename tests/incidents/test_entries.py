def test_a_structured_posit_is_told_in_the_readers_language_with_the_authors_words(api):
    fire = api.register()
    fire.post(
        "posits",
        text="Duas frentes <b>",
        intensity="high",
        fuel=["pine", "scrub"],
        doing=["head_attack"],
        brigades=2,
    )
    assert fire.log("posit")[0]["text"].splitlines() == [
        "POSIT: Duas frentes <b>",
        "VEJO — Intensity: High · Burning in: Pine, Scrub",
        "FAÇO — Doing: Head attack",
        "PEÇO — Brigades requested: 2",
    ]
    in_portuguese = api.call("GET", f"{fire.path}timeline/?kind=posit", headers={"Accept-Language": "pt-PT"})
    assert "Arde em: Pinhal, Mato" in in_portuguese["results"][0]["text"]
    assert "FAÇO — Ataque à cabeça" in in_portuguese["results"][0]["text"]


def test_an_empty_or_faulty_posit_is_refused(api):
    fire = api.register()
    assert "text" in fire.post("posits", text="  ", expect=400)
    assert "fuel" in fire.post("posits", fuel=["plastic"], expect=400)


def test_a_posit_and_the_state_it_reports_stand_or_fall_together(api):
    fire = api.register()
    fire.post("posits", text="Dominado", state="controlled")
    fire.post("posits", text="Engano", state="alerted", expect=409)
    assert (fire["state"], len(fire.log("posit"))) == ("controlled", 1)


def test_a_late_entry_keeps_both_times_and_sorts_by_the_true_one(api, clock):
    fire = api.register(nature="2101")
    clock.go_to(30)
    fire.post("notes", text="Second")
    late = fire.post("notes", text="First", happened_at=clock.at(10))
    assert (late["happened_at"], late["recorded_at"], late["late"], late["author"]) == (
        clock.at(10),
        clock.at(30),
        True,
        "admin",
    )
    assert [entry["text"] for entry in api.list(f"{fire.path}timeline/", order="time")][1:] == [
        "First",
        "Second",
    ]


def test_a_correction_keeps_the_original(api):
    fire = api.register()
    original = fire.post("notes", text="EN236 cut")
    correction = fire.post(f"timeline/{original['cursor']}/corrections", text="It was the EN342")
    kept, added = fire.log()[1:]
    assert (kept["text"], kept["corrected_by"]) == ("EN236 cut", [correction["cursor"]])
    assert added["corrects"] == original["cursor"]


def test_correcting_a_time_moves_whatever_was_reckoned_from_it(api, clock):
    fire = api.register()
    clock.go_to(20)
    posit = fire.post("posits", text="Burning")
    fire.post(f"timeline/{posit['cursor']}/corrections", text="Earlier", true_time=clock.at(10))
    assert fire.deadlines()["posit_overdue"]["due_at"] == clock.at(40)
    fire.state("controlled")
    fire.post(
        f"timeline/{fire.log('occurrence.state')[0]['cursor']}/corrections",
        text="Earlier",
        true_time=clock.at(15),
    )
    assert fire["controlled_at"] == clock.at(15)
    assert api.get("situation/", at=clock.at(16))["occurrences"][0]["state"] == "controlled"
    by_time = [entry["kind"] for entry in api.list(f"{fire.path}timeline/", order="time")]
    assert by_time.index("occurrence.state_changed") < by_time.index("entry.corrected")


def test_another_occurrences_entry_cannot_be_corrected_through_this_one(api):
    one, other = api.register(), api.register()
    one.post(f"timeline/{other.log()[0]['cursor']}/corrections", text="No", expect=404)
