from django.utils.translation import gettext_lazy as _

from atalaia.screens.sections import Link, Section

SECTION = Section(
    links=(Link(60, "/risk/", _("Risk"), "gauge", capability="risk"),),
    icons=("wind", "thermometer", "droplets", "phone", "send", "x", "plus", "megaphone", "gauge", "trash-2"),
    addon="risk/addon.html",
)
