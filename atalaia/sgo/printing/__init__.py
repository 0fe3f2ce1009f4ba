"""The boards and documents of SGO arts. 42 to 45, filled in from the record or left blank."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from reportlab.platypus import Flowable

from atalaia.accounts.access import Action
from atalaia.doctrine.citations import cite_lazy
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.wording import speaking
from atalaia.doctrine.words import Words
from atalaia.documents.pages import A3_LANDSCAPE, A4, A4_LANDSCAPE, Size, render_pdf
from atalaia.errors import NotFound
from atalaia.incidents.models import Occurrence
from atalaia.sgo.forms import words
from atalaia.sgo.printing import panels, papers
from atalaia.sgo.printing.sheet import Sheet
from atalaia.timeline.actors import Actor


@dataclass(frozen=True)
class Document:
    title: Promise | Words | str
    citation: Promise | str
    size: Size
    blocks: Callable[[Sheet], Iterable[Flowable]]

    @property
    def paper(self) -> str:
        return "A3" if self.size == A3_LANDSCAPE else "A4"


DOCUMENTS = {
    "guia": Document(gettext_lazy("Guia de comando"), "SGO art. 42", A4, papers.guia),
    "general": Document(gettext_lazy("General board"), "SGO art. 43(1)", A3_LANDSCAPE, panels.general),
    "sitac": Document("SITAC", "SGO art. 43(2)", A3_LANDSCAPE, panels.sitac),
    "l00": Document(
        gettext_lazy("L 00 · Forces and logistics"), "SGO art. 43(3)", A3_LANDSCAPE, panels.forces
    ),
    "op01": Document(
        gettext_lazy("OP 01, 01A · The PCO"), "SGO art. 44(1)", A3_LANDSCAPE, panels.organisation
    ),
    "op02": Document(gettext_lazy("OP 02 · Sectors"), "SGO art. 44(2)", A3_LANDSCAPE, panels.sectors),
    "op03": Document("OP 03 · POSIT", "SGO art. 44(3)", A3_LANDSCAPE, panels.posit),
    "op05": Document(gettext_lazy("OP 05 · Victims"), "SGO art. 44(4)", A3_LANDSCAPE, panels.victims),
    "pea": Document("Plano Estratégico de Ação", "SGO art. 45(1)", A4, papers.pea),
    "pt": Document(gettext_lazy("PT · Movement control"), "SGO art. 45(2)", A4_LANDSCAPE, papers.transit),
    "ormis": Document(gettext_lazy("ORMIS · Tactical plan"), "SGO art. 45(3)", A3_LANDSCAPE, papers.ormis),
    "handover": Document(gettext_lazy("Handover of command"), cite_lazy("handover"), A4, papers.handover),
    "records": Document(
        gettext_lazy("Operational records"), cite_lazy("operational_records"), A4, papers.records
    ),
}


class Layout(NamedTuple):
    size: Size
    blocks: Callable[[Sheet], Iterable[Flowable]]


# What a profile's own `[documents]` may be laid out as. Higher apps add to it: see config/wiring/.
LAYOUTS = {"form": Layout(A4, papers.one_form), "records": Layout(A4, papers.records)}


def documents_of(profile: Profile) -> dict[str, Document]:
    own = profile.data.get("documents", {}).items()
    listed = {
        name: Document(words(row["title"]), row["citation"], *LAYOUTS[row["layout"]]) for name, row in own
    }
    return listed or DOCUMENTS


def print_document(
    actor: Actor,
    occurrence: Occurrence | None,
    name: str,
    *,
    at: datetime | None = None,
    key: str = "",
    blank: bool = False,
) -> bytes:
    profile = occurrence.profile if occurrence else actor.profile()
    documents = documents_of(profile)
    if name not in documents:
        raise NotFound(_("The documents are: %(names)s.") % {"names": ", ".join(documents)})
    if occurrence is None or blank:
        sheet = Sheet.empty(actor.workspace, occurrence.nature if occurrence else "", profile)
    else:
        sheet = Sheet(occurrence, at, actor.access.allows(Action.REPORT), key)
    sheet.document = name
    with speaking(profile):
        return _print(sheet, documents[name])


def _print(sheet: Sheet, document: Document) -> bytes:
    occurrence = sheet.occurrence
    if sheet.blank:
        subtitle = _("Occurrence") + " " + "_" * 40
    else:
        moment = _("as at %(time)s") % {"time": sheet.gdh(sheet.at or occurrence.workspace.now())}
        subtitle = f"{occurrence.number} · {occurrence.place} · {moment}"
    blocks = list(document.blocks(sheet))
    return render_pdf(
        occurrence.workspace,
        str(document.title),
        blocks,
        subtitle=subtitle,
        citation=str(document.citation),
        size=document.size,
    )
