"""The passage behind one of the product's own sentences, from the spoken profile's `[citations]`."""

from django.utils.functional import lazy

from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.wording import spoken


def cite(subject: str) -> str:
    """Blank where that doctrine says nothing of it."""
    return (spoken() or load_profile()).cite(subject)


def cited(text: str, subject: str) -> str:
    return f"{text} ({citation})" if (citation := cite(subject)) else text


cite_lazy = lazy(cite, str)
