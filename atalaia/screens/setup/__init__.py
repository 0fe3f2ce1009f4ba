"""The checklist that leads from an empty install to one's own accounts, roster, contacts and boundaries."""

from django.utils.translation import gettext_lazy as _

from atalaia.accounts.access import Action
from atalaia.screens.sections import Link, Section

SECTION = Section(
    links=(Link(90, "/setup/", _("Set-up"), "settings", Action.ADMINISTER, also=("/accounts/",)),)
)
