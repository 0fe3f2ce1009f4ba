"""A file sent as the whole body of a request, with its other fields in the query string."""

import hashlib
from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from atalaia.errors import Invalid, Refusal

MAX_BYTES = 15 * 2**20
MAX_TABLE_BYTES = 20 * 2**20


class TooLarge(Refusal):
    status = 413
    code = "too_large"


class Upload(dict[str, str]):
    """Holds the file's digest among its fields, so that an Idempotency-Key covers the file too."""

    content = b""


class UploadParser(BaseParser):
    media_type = "*/*"
    limit = MAX_BYTES

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        content = stream.read(self.limit + 1)
        if len(content) > self.limit:
            raise TooLarge(_("A file may be %(limit)s MB at most.") % {"limit": self.limit // 2**20})
        query = parser_context["request"].query_params.dict() if parser_context else {}
        upload = Upload(query, sha256=hashlib.sha256(content).hexdigest())
        upload.content = content
        return upload


class TableParser(UploadParser):
    """For a roster, a script or a scenario."""

    limit = MAX_TABLE_BYTES


def content_of(request: Request) -> bytes:
    content: bytes = getattr(request.data, "content", b"")
    if not content:
        raise Invalid(_("The file is empty."), "file")
    return content
