"""The `atalaia` command: prepares the data folder and the services, then hands over to Django."""

import os
import signal
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import FrameType

import django
import psycopg
from django.core.management import CommandError, call_command, execute_from_command_line
from django.db import Error as DatabaseError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation

from atalaia import __version__
from atalaia.config.catalogues import compile_catalogues
from atalaia.config.embedded import Services, running_services, try_lock
from atalaia.config.memory import collect_rarely
from atalaia.config.paths import data_folder, stored_secret
from atalaia.errors import Refusal
from atalaia.territory.divisions import TERRITORIES

USAGE = """usage: atalaia COMMAND [--demo [--home TERRITORY]] [options]

  serve                 run the web server, the worker and the scheduler
  adduser               create an account
  unlock                reactivate an account, or give it a new password
  import_occurrences    load fogos.pt, ArcGIS or ICNF files
  import_boundaries     load the official CAOP boundaries
  import_roster         load units from CSV or xlsx
  import_source         load weather, danger or hot spots from a file
  import_basemap        give the tablets an MBTiles base map
  verify_timeline       check the log's hash chain
  erase_words           erase personal data from a log entry, on the record
  backup, restore       everything, attachments too, in one file

`atalaia COMMAND --help` tells more. With --demo, a command works on the demo's data."""

WITHOUT_DATABASE = {"help", "check", "diffsettings", "spectacular"}
WITHOUT_MIGRATING = {"makemigrations", "migrate", "showmigrations", "sqlmigrate"}

# The services that this process started or joined, for `serve` to watch over.
services: Services | None = None


def main() -> None:
    collect_rarely()
    arguments = sys.argv[1:]
    if arguments[:1] == ["--version"]:
        print(__version__)
    elif arguments[:1] in ([], ["-h"], ["--help"]) or arguments == ["help"]:
        print(USAGE)
    else:
        signal.signal(signal.SIGTERM, _interrupt)
        try:
            _run(arguments)
        except KeyboardInterrupt:
            sys.exit("Interrupted.")
        except (Refusal, CommandError) as error:
            sys.exit(str(error))
        except (DatabaseError, psycopg.Error) as error:
            sys.exit(f"The database failed: {' '.join(str(error).split())}")
        except OSError as error:
            sys.exit(f"{error.filename or 'The system refused'}: {error.strerror or error}")


def _run(arguments: list[str]) -> None:
    global services
    demo = "--demo" in arguments
    name, *options = [argument for argument in arguments if argument != "--demo"] or ["help"]
    chooser = ArgumentParser(add_help=False, allow_abbrev=False)
    chooser.add_argument("--home", default="")
    chosen, others = chooser.parse_known_args(options)
    data = data_folder(demo=demo, territory=territory_code(chosen.home))
    if demo and name != "serve":
        options = others
    os.environ.update(ATALAIA_DATA=str(data), DJANGO_SETTINGS_MODULE="atalaia.config.settings")
    if demo and name == "serve":
        options.append("--demo")
    needs_database = name not in WITHOUT_DATABASE and not {"-h", "--help"} & set(options)
    with ExitStack() as stack:
        if needs_database:
            data.mkdir(mode=0o700, parents=True, exist_ok=True)
            if name == "serve":
                stack.enter_context(_only_server(data))
            services = stack.enter_context(running_services(data))
            with services.turn():
                prepare_data_folder(data)
            _reach_database(os.environ["DATABASE_URL"])
        django.setup()
        translation.activate("en")
        if needs_database:
            stack.callback(_disconnect)
            if name not in WITHOUT_MIGRATING:
                migrate()
        execute_from_command_line(["atalaia", name, *options])


def territory_code(home: str) -> str:
    if home and home not in TERRITORIES:
        raise Refusal(f"“{home}” is not a territory. They are: {', '.join(TERRITORIES)}.")
    return home


def prepare_data_folder(data: Path) -> None:
    os.environ["ATALAIA_SECRET_KEY"] = os.environ.get("ATALAIA_SECRET_KEY") or stored_secret(
        data / "secret.key"
    )
    compile_catalogues(data)


@contextmanager
def _only_server(data: Path) -> Iterator[None]:
    with (data / "serve.lock").open("a") as lock:
        if not try_lock(lock.fileno()):
            raise Refusal(
                f"Atalaia is already running on {data}. Stop it, or set ATALAIA_DATA to another folder."
            )
        yield


def _reach_database(url: str) -> None:
    """Directly, because through the pool every cause would be reported as a time-out."""
    if not url.startswith(("postgres://", "postgresql://")):
        raise Refusal("DATABASE_URL must start with postgresql://")
    if not os.environ["REDIS_URL"].startswith(("redis://", "rediss://")):
        raise Refusal("REDIS_URL must start with redis:// or rediss://")
    psycopg.connect(url, connect_timeout=10).close()


def migrate() -> None:
    from atalaia.config.backups.writing import keep_backup  # needs the apps loaded

    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(hashtext('atalaia.migrate'))")
        executor = MigrationExecutor(connection)
        graph = executor.loader.graph
        if any(key not in graph.nodes for key in executor.loader.applied_migrations):
            raise Refusal("This data was written by a newer Atalaia. Upgrade this one to open it.")
        if executor.migration_plan(graph.leaf_nodes()):
            if executor.loader.applied_migrations:
                print(f"Backed up before migrating: {keep_backup('before-migration')}", file=sys.stderr)
            call_command("migrate", verbosity=0, skip_checks=True)
        cursor.execute("SELECT pg_advisory_unlock(hashtext('atalaia.migrate'))")


def _disconnect() -> None:
    connection.close()
    connection.close_pool()  # type: ignore[attr-defined]


def _interrupt(number: int, frame: FrameType | None) -> None:
    raise KeyboardInterrupt
