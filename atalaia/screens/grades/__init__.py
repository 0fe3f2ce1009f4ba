from django.utils.translation import gettext_lazy as _

from atalaia.screens.sections import Link, Section

SECTION = Section(
    links=(Link(55, "/dispatch-zones/", _("Zones"), "radar", capability="automatic_dispatch"),),
    icons=("circle", "circle-minus", "download", "file-text", "pause", "play", "plus", "printer"),
    addon="grades/addon.html",
)
