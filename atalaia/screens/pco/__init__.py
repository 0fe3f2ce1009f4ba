from django.utils.translation import gettext_lazy as _

from atalaia.screens.sections import Link, Section

ICONS = (
    "camera", "clipboard-list", "cloud-off", "download", "eraser", "file-up", "hand", "locate-fixed", "map",
    "network", "play", "plus", "printer", "tablet", "undo-2", "utensils",
)  # fmt: skip

SECTION = Section(
    links=(Link(30, "/pco/", _("PCO"), "tablet", capability="sgo"),), icons=ICONS, addon="pco/addon.html"
)
