"""For a profile that is being loaded: every name in its grades must lead somewhere."""

from atalaia.accounts.models import Role
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import list_of, one_of, rows, table, text, whole
from atalaia.grades.structure import EVIDENCE
from atalaia.grades.tables import Grade, grades_of
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.printing import LAYOUTS


def check(profile: Profile) -> None:
    data = profile.data
    document = table({"layout": one_of(LAYOUTS), "title": text, "citation": text})
    rows(document)(data.get("documents", {}), ("documents",))
    for name, row in data.get("documents", {}).items():
        if row["layout"] == "form":
            one_of(forms_of(profile))(name, ("documents", name))
    authority = table({"name": text, "roles": list_of(one_of(Role.values)), "level": one_of(profile.levels)})
    rows(authority)(data.get("offices", {}), ("offices",))
    if not (grades := grades_of(profile)):
        return
    for key in profile.phases:
        one_of(grades)(key, ("phases", key))
    alone = list_of(one_of(profile.unit_types))
    table({"citation": text, "least_units": whole(1)}, {"alone": alone})(data["teams"], ("teams",))
    limits = dict.fromkeys(("least_teams", "usual_teams", "most_teams", "overlap_minutes"), whole())
    table(limits | {"citation": text, "overlap_citation": text}, {"outsider": text})(
        data["sectors"], ("sectors",)
    )
    for grade in grades.values():
        _check_grade(profile, grade)


def _check_grade(profile: Profile, grade: Grade) -> None:
    forms, place = forms_of(profile), ("grades", grade.key)
    one_of(profile.phases)(grade.key, place)
    one_of(profile.data["offices"])(grade.declared_by, (*place, "declared_by"))
    list_of(one_of(forms["cos"].fields["grade"].options))(list(grade.director), (*place, "director"))
    list_of(one_of(forms["place"].fields["use"].options))(list(grade.places), (*place, "places"))
    divisible = grades_of(profile) if "zone" in forms else {}
    for name, known in (
        ("zones_like", divisible),
        ("plan", ("validated", "signed")),
        ("sectors", ("drawn", "led")),
    ):
        if value := getattr(grade, name):
            one_of(known)(value, (*place, name))
    for index, post in enumerate(grade.posts):
        if post.under:  # one that is listed before it, so that there can be no loop
            one_of([one.key for one in grade.posts[:index]])(post.under, (*place, "posts", post.key, "under"))
        for category in post.held_by:
            one_of(forms["post"].fields["category"].options)(category, (*place, "posts", post.key, "held_by"))
    for duty in grade.duties:
        for evidence in duty.shown_by:
            one_of(EVIDENCE)(evidence.partition(".")[0], ("duties", grade.key, duty.key, "shown_by"))
