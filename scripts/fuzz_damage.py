"""Ways to damage a file: in its bytes, its words, its JSON values, or one member of its zip."""

import io
import json
import re
import zipfile
from collections.abc import Iterator
from copy import deepcopy
from random import Random
from typing import Any

from scripts.fuzz_samples import zipped

WORDS = [
    "", " ", "-", "0", "-0", "-1", "60", "90", "361", "1e999", "1e99", "nan", "inf", "9" * 30, "9" * 5000,
    "0.5", "²", "٣", "\0", "\ud800", "\n", '"', "'", "<", "&", ",", ";", "%s", "{0}", "=1+1", "x" * 300,
    "null", "0001-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59", "2025-03-30 01:30",
    "31/02/2025", "EPSG:3763",
]  # fmt: skip
VALUES: list[Any] = [None, True, 0, -1, 2**31, 2**64, 1e308, float("nan"), [], {}, [[]], [None], [1], *WORDS]
TOKEN = re.compile(rb"[\w.:+\-\x80-\xff]+")


def damage(content: bytes, random: Random) -> bytes:
    for _time in range(random.choice([1, 1, 1, 2, 4])):
        content = random.choice([_bytes, _member, _member, _member])(content, random)
    return content


def _member(content: bytes, random: Random) -> bytes:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = {name: archive.read(name) for name in archive.namelist()}
        name = random.choice(list(members))
    except Exception:  # it is no zip, or no longer one
        return random.choice([_word, _value])(content, random)
    return zipped(members | {name: damage(members[name], random)})


def _bytes(content: bytes, random: Random) -> bytes:
    start = random.randrange(len(content) + 1)
    end = start + random.choice([0, 1, 1, 4, 40, len(content)])
    middle = random.choice([b"", random.randbytes(min(end - start, 4) or 1), content[start:end] * 2])
    return content[:start] + middle + content[end:]


def _word(content: bytes, random: Random) -> bytes:
    if not (tokens := list(TOKEN.finditer(content))):
        return _bytes(content, random)
    start, end = random.choice(tokens).span()
    return content[:start] + random.choice(WORDS).encode(errors="surrogatepass") + content[end:]


def _value(content: bytes, random: Random) -> bytes:
    try:
        holder = [json.loads(content)]
    except ValueError:
        return _word(content, random)
    parent, key = random.choice(list(_places(holder)))
    parent[key] = deepcopy(random.choice(VALUES))
    return json.dumps(holder[0]).encode()


def _places(node: Any) -> Iterator[tuple[Any, Any]]:
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield node, key
            yield from _places(node[key])
