"""The base of every API view."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar, cast

import orjson
from django.db import transaction
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from rest_framework.exceptions import MethodNotAllowed, NotAuthenticated
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from atalaia.accounts.access import Access, Action
from atalaia.accounts.models import User
from atalaia.doctrine.wording import speak_of
from atalaia.errors import Conflict, Invalid
from atalaia.timeline import receipts
from atalaia.timeline.actors import Actor, exercise_named_by, find_workspace
from atalaia.timeline.api.encoding import to_json
from atalaia.timeline.models import Receipt


class Endpoint(GenericAPIView[Any]):
    # What each method needs. One that is not listed is refused, so a forgotten rule fails closed.
    requires: ClassVar[dict[str, Action]] = {}
    secret_fields: ClassVar[tuple[str, ...]] = ()  # shown once, and never kept in a receipt

    actor: Actor

    def check_permissions(self, request: Request) -> None:
        if not isinstance(request.user, User):
            raise NotAuthenticated(_("Sign in first."))
        method = "GET" if request.method == "HEAD" else str(request.method)
        if method not in self.requires:
            raise MethodNotAllowed(method)
        workspace = find_workspace(exercise_named_by(request), Access.of(request.user))
        self.actor = Actor.of(request.user, workspace, request.headers.get("Atalaia-Profile", ""))
        speak_of(self.actor.profile())
        self.actor.access.require(self.requires[method])
        if method != "GET" and (key := request.headers.get("Idempotency-Key")):
            name = method.lower()
            setattr(self, name, partial(self._once, key, getattr(self, name)))

    def read(self, shape: type[BaseSerializer[Any]], data: Any = None) -> dict[str, Any]:
        """The validated body, or the validated `data`."""
        serializer = shape(data=self.request.data if data is None else data, context={"actor": self.actor})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def page_of(self, items: Any, describe: Callable[[list[Any]], list[Any]]) -> Response:
        return self.get_paginated_response(describe(list(self.paginate_queryset(items) or [])))

    def _once(
        self, key: str, handler: Callable[..., Response], request: Request, /, **kwargs: Any
    ) -> Response:
        """The receipt commits with the write. A twin request waits on its unique key, then reads it."""
        if len(key) > 200 or not key.isprintable():
            raise Invalid(_("A key has up to 200 printable characters."), "Idempotency-Key")
        user = cast(User, self.actor.user)
        asked = [self.actor.workspace.pk, request.method, request.path, request.data]
        canonical = orjson.dumps(asked, option=orjson.OPT_SORT_KEYS)
        fingerprint = salted_hmac("receipt", canonical, algorithm="sha256").hexdigest()
        with transaction.atomic():
            if taken := receipts.take(user, key, fingerprint):
                response = handler(request, **kwargs)
                body = orjson.loads(to_json(response.data))
                for name in self.secret_fields:
                    body[name] = None
                receipts.fill_in(taken, response.status_code, body)
                return response
        receipt = Receipt.objects.get(user=user, key=key)
        if receipt.fingerprint != fingerprint:
            message = _("An earlier version of this was already saved. Check it before sending again.")
            raise Conflict(message, code="key_reused")
        return Response(receipt.body, status=receipt.status, headers={"Idempotent-Replay": "true"})
