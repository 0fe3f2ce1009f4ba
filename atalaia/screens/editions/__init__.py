from atalaia.screens.sections import Section

SECTION = Section(icons=("download",))
