from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from atalaia.errors import Invalid
from atalaia.incidents.commands.boundaries import load_boundaries
from atalaia.inputs.files import list_files, read_contents
from atalaia.territory.caop import read_boundaries
from atalaia.timeline.actors import Actor, live_workspace


class Command(BaseCommand):
    help = "Loads CAOP municipalities and parishes from GeoJSON, in place of the built-in outlines."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths", nargs="+", type=Path, metavar="PATH", help="files, folders or tar archives"
        )

    def handle(self, *args: Any, paths: list[Path], **options: Any) -> None:
        boundaries = []
        for path in list_files(paths):
            if path.suffix.lower() in (".csv", ".txt", ".md", ".pdf", ".xlsx") and (
                len(paths) > 1 or path not in paths
            ):
                self.stdout.write(f"{path.name}: holds no outlines, so it was left out.")
                continue
            try:
                boundaries += [
                    boundary for _name, data in read_contents(path) for boundary in read_boundaries(data)
                ]
            except Invalid as error:
                raise Invalid(f"{path.name}: {error} Nothing was changed.") from None
        if not boundaries:
            raise Invalid("No GeoJSON file was found. Nothing was changed.")
        moved = load_boundaries(Actor.system(live_workspace()), boundaries)
        counts = Counter(boundary.level for boundary in boundaries)
        self.stdout.write(
            f"Loaded {counts['municipality']} municipalities and {counts['parish']} parishes. "
            f"Open occurrences placed anew: {moved}."
        )
