from django import template
from django.utils.html import json_script

from atalaia.doctrine.glossary import glossary
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shelf import Shelf

register = template.Library()


@register.simple_tag
def glossary_data(shelf: Shelf, profile: Profile) -> str:
    """In the page itself, so that a tablet has it offline."""
    return json_script(
        [(one.acronym, one.full, one.gloss, one.source) for one in glossary(shelf, profile)], "glossary-data"
    )
