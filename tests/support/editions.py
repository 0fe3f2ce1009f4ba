"""The manual's two examples, taken from the manual itself."""

import re
from urllib.parse import urlencode

from atalaia.config.paths import PACKAGE

MANUAL = (PACKAGE.parent / "docs/profiles.md").read_text()
INVENTED = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]


def edited_as_in_the_manual(text):
    for before, after in re.findall(r"(?m)^ +-(.*)\n +\+(.*)$", MANUAL):
        assert text.count(f"\n{before}\n") == 1, before
        text = text.replace(f"\n{before}\n", f"\n{after}\n")
    return text


def next_years(api):
    return edited_as_in_the_manual(api.get("profiles/decir/file/").decode())


def load(api, text, expect=None, **options):
    content = text if isinstance(text, bytes) else text.encode()
    return api.call("POST", f"profiles/?{urlencode(options)}", content, expect)
