"""The page around every document: title, time, page number, and a mark on anything that is not real."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from reportlab.lib import pagesizes
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Spacer

from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.wording import spoken, term
from atalaia.documents.blocks import FONT, INK, MUTED, RED, embolden
from atalaia.timeline.models import LIVE, Workspace

Size = tuple[float, float]
A4: Size = pagesizes.A4
A3: Size = pagesizes.A3
A4_LANDSCAPE: Size = pagesizes.landscape(A4)
A3_LANDSCAPE: Size = pagesizes.landscape(A3)
MARGIN, HEAD, FOOT = 14 * mm, 28 * mm, 16 * mm


def mark_of(workspace: Workspace) -> str:
    """Blank only for the real world."""
    marks = [term("EXERCÍCIO")] if workspace.pk != LIVE else []
    return " · ".join([*marks, *([_("SYNTHETIC DATA")] if workspace.synthetic else [])])


def render_pdf(
    workspace: Workspace,
    title: str,
    blocks: Sequence[Flowable],
    *,
    subtitle: str = "",
    citation: str = "",
    size: Size = A4,
) -> bytes:
    width, height = size
    mark, printed = mark_of(workspace), stamp(workspace.now(), (spoken() or workspace.profile()).zone)

    def write(
        canvas: Canvas, x: float, y: float, words: str, points: float, colour: Any, **how: bool
    ) -> None:
        room = (width - 2 * MARGIN) * (0.3 if how.get("right") else 0.69)
        points = min(points, points * room / max(canvas.stringWidth(words, FONT, points), 1))
        canvas.saveState()
        canvas.setFont(FONT, points)
        canvas.setFillColor(colour)
        if how.get("bold"):
            embolden(canvas, points, colour)
        (canvas.drawRightString if how.get("right") else canvas.drawString)(x, y, words)
        canvas.restoreState()

    def decorate(canvas: Canvas, document: BaseDocTemplate) -> None:
        top, right = height - 15 * mm, width - MARGIN
        write(canvas, MARGIN, top, title, 17, INK, bold=True)
        write(canvas, MARGIN, top - 6 * mm, subtitle, 9.5, MUTED)
        write(canvas, right, top, mark, 12, RED, bold=True, right=True)
        write(canvas, right, top - 6 * mm, citation, 9, MUTED, right=True)
        write(canvas, MARGIN, 9 * mm, "Atalaia · " + _("Printed at %(time)s") % {"time": printed}, 8, MUTED)
        write(canvas, right, 9 * mm, str(canvas.getPageNumber()), 8, MUTED, right=True)
        canvas.setStrokeColor(RED if mark else INK)
        canvas.setLineWidth(1.2)
        canvas.line(MARGIN, top - 9 * mm, right, top - 9 * mm)

    output = BytesIO()
    frame = Frame(MARGIN, FOOT, width - 2 * MARGIN, height - HEAD - FOOT, 0, 0, 0, 0)
    pages = [PageTemplate(frames=[frame], onPage=decorate)]
    document = BaseDocTemplate(output, pagesize=size, pageTemplates=pages, title=title, author="Atalaia")
    document.build(list(blocks) or [Spacer(1, 1)])
    return output.getvalue()


def pdf_response(content: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(False, f"{name}.pdf") or ""
    return HttpResponse(content, content_type="application/pdf", headers={"Content-Disposition": disposition})
