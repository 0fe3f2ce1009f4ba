from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from atalaia.config.backups.restoring import restore_backup
from atalaia.outbox.sealing import count_locked
from atalaia.timeline.bulk import refresh_statistics


class Command(BaseCommand):
    help = "Loads a backup into an empty install."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="replace the data here, backing it up first"
        )

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        if saved := restore_backup(file, replace=replace):
            self.stdout.write(f"What was here is in {saved}.")
        refresh_statistics()
        if locked := count_locked():
            self.stdout.write(
                f"{locked} passwords of channels and sources were stored under another key, and do not open. "
                "Put back the old secret.key or ATALAIA_SECRET_KEY, or type them again."
            )
        self.stdout.write(f"Restored {file}.")
