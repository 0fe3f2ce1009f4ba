"""Routes that answer with a file."""

from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes

from atalaia.doctrine.wording import term
from atalaia.inputs.names import fold
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.models import LIVE, Workspace

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
PDF = "application/pdf"


class Download(Endpoint):
    def perform_content_negotiation(self, request: Any, force: bool = False) -> Any:
        """Whatever the caller accepts: the file has its own type, and a refusal is JSON."""
        return super().perform_content_negotiation(request, force=True)


def as_file(*media_types: str) -> dict[Any, Any]:
    """For `extend_schema(responses=...)`."""
    return {(200, media_type): OpenApiTypes.BINARY for media_type in media_types}


def attachment(workspace: Workspace, name: str, content: bytes, media_type: str) -> HttpResponse:
    """A file from an exercise says so in its name."""
    plain = "".join(c if c.isalnum() or c in " .-_" else "-" for c in name)
    marked = plain if workspace.pk == LIVE else f"{fold(term('EXERCÍCIO')).upper()} {plain}"
    disposition = content_disposition_header(media_type != PDF, marked) or ""
    headers = {"Content-Disposition": disposition, "Cache-Control": "private, no-store"}
    return HttpResponse(content, content_type=media_type, headers=headers)
