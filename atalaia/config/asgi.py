import os
from contextlib import suppress
from typing import Any

import django
from channels.routing import ProtocolTypeRouter, URLRouter
from django.db import Error as DatabaseError
from django.db import connection
from django.urls import get_resolver, re_path

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "atalaia.config.settings")
django.setup(set_prefix=False)

from atalaia.config.fix_intake import FixIntake  # noqa: E402 (these need the apps loaded)
from atalaia.config.handler import OneThreadHandler  # noqa: E402
from atalaia.territory.atlas import current_atlas  # noqa: E402
from atalaia.territory.places import all_places  # noqa: E402
from atalaia.timeline.consumers import LiveConsumer, NoSuchSocket  # noqa: E402

django_application = OneThreadHandler()


async def http(scope: Any, receive: Any, send: Any) -> None:
    await django_application(scope, receive, send)


def warm_up() -> None:
    """So that the first alert after a start does not wait for things to load."""
    get_resolver().resolve("/healthz")
    with suppress(DatabaseError):
        all_places(current_atlas())
    connection.close()


sockets = [re_path(r"^ws/live/$", LiveConsumer.as_asgi()), re_path("", NoSuchSocket.as_asgi())]
application = ProtocolTypeRouter({"http": FixIntake(http), "websocket": URLRouter(sockets)})
