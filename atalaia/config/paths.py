"""Where things are kept."""

import os
import secrets
from pathlib import Path

import platformdirs

from atalaia.territory.divisions import MAINLAND

PACKAGE = Path(__file__).resolve().parent.parent


def data_folder(*, demo: bool = False, territory: str = "") -> Path:
    """Each territory's demo has a folder of its own."""
    demo_folder = "-".join(filter(None, ["atalaia-demo", territory if territory != MAINLAND else ""]))
    chosen = os.environ.get("ATALAIA_DATA")
    return (
        Path(chosen or platformdirs.user_data_path(demo_folder if demo else "atalaia"))
        .expanduser()
        .absolute()
    )


def write_private(path: Path, content: str | bytes) -> None:
    """Readable by its owner alone, and never seen half-written, even after a power cut."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def stored_secret(path: Path) -> str:
    """Made the first time it is asked for."""
    if not path.exists():
        write_private(path, secrets.token_urlsafe(40))
    return path.read_text()
