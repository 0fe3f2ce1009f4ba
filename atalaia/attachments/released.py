"""Parsers that outside programs may import, which give the file as text under `file`. Use uploads.py."""

from base64 import b64encode
from typing import Any

from atalaia.attachments.uploads import TableParser


class FileParser(TableParser):
    def parse(self, *args: Any, **options: Any) -> Any:
        return {"file": super().parse(*args, **options).content.decode("latin-1")}


class WholeBody(TableParser):
    def parse(self, *args: Any, **options: Any) -> Any:
        return {"file": b64encode(super().parse(*args, **options).content).decode()}
