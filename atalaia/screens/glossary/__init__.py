"""The acronyms, on a page of their own and through the API."""

from atalaia.screens.sections import Section

SECTION = Section()
