"""A directory of contacts as a table."""

import re
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record
from atalaia.inputs.tables import find_columns, read_table
from atalaia.risk.commands.directory import check_contact, save_contacts
from atalaia.risk.models import Contact
from atalaia.timeline.actors import Actor

COLUMNS = {
    "name": ("name", "nome", "nombre"),
    "role": ("role", "funcao", "funcion", "cargo"),
    "territory": ("territory", "territorio"),
    "email": ("email", "correioeletronico", "correo", "correoelectronico"),
    "phone": ("phone", "telefone", "telemovel", "telefono"),
}
REQUIRED = ("name", "role", "territory")
ROLES = {
    "mayor": ("mayor", "presidente", "presidente da camara", "alcalde"),
    "land_manager": ("land manager", "gestor", "gestor do territorio", "gestor del territorio"),
    "agency": (
        "agency",
        "agente",
        "agente de protecao civil",
        "civil protection agency",
        "agente de proteccion civil",
    ),
    "media": ("media", "press", "ocs", "comunicacao social", "prensa"),
}


def import_contacts(actor: Actor, data: bytes) -> int:
    """One with a known name, role and territory is updated, so a file can be loaded again."""

    def identity(values: Mapping[str, Any]) -> tuple[str, ...]:
        return fold(values["name"]), values["role"], *sorted(values["territory"])

    stored = Contact.objects.filter(workspace=actor.workspace).values("id", "name", "role", "territory")
    known = {identity(contact): {"id": contact["id"]} for contact in stored}
    changes = {
        identity(contact): contact | known.get(identity(contact), {}) for contact in read_contacts(data)
    }
    return len(save_contacts(actor, list(changes.values())))


def read_contacts(data: bytes) -> list[dict[str, Any]]:
    """One bad row refuses the whole file."""
    table = read_table(data, lambda header: len(find_columns(header, COLUMNS)) >= 3)
    if table and (missing := [name for name in REQUIRED if name not in find_columns(table[0], COLUMNS)]):
        raise Invalid(_("These columns are missing: %(columns)s.") % {"columns": ", ".join(missing)})
    if not table or not table[1]:
        raise Invalid(_("No rows were found under the columns name, role, territory, email and phone."))
    contacts = []
    for record in table[1]:
        try:
            contacts.append(_contact(record))
        except Invalid as error:
            raise Invalid(record.explain(error)) from None
    return contacts


def _contact(record: Record) -> dict[str, Any]:
    cells = {field: next(filter(None, map(record.text, names)), "") for field, names in COLUMNS.items()}
    role = next((code for code, names in ROLES.items() if fold(cells["role"]) in names), None)
    if role is None:
        raise Invalid(_("Use one of: %(values)s.") % {"values": ", ".join(ROLES)}, "role")
    if not cells["name"]:
        raise Invalid(_("A value is required."), "name")
    contact = Contact(
        name=cells["name"],
        role=role,
        territory=list(filter(None, map(str.strip, cells["territory"].split("+")))),
        channel="email" if cells["email"] else "phone",
        address=cells["email"],
        phone=re.sub(r"[.,]0$", "", cells["phone"]),  # as a spreadsheet writes a number
    )
    check_contact(contact)
    return {
        name: getattr(contact, name) for name in ("name", "role", "territory", "channel", "address", "phone")
    }
