"""Who is asking: by password, session or token. Deactivated and dormant accounts fail all three."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from atalaia.accounts.access import may_sign_in
from atalaia.accounts.commands import note_seen, token_digest
from atalaia.accounts.models import Token, User

HOLDER_OF_TOKEN = """
    SELECT u.*, t.id AS token_id FROM accounts_user u JOIN accounts_token t ON t.user_id = u.id
    WHERE t.digest = %s
"""


class PasswordBackend(ModelBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        return may_sign_in(user)

    def get_user(self, user_id: Any) -> User | None:
        user = super().get_user(user_id)
        if user:
            note_seen(user)
        return user


def find_token(authorization: str) -> Token | None:
    """The usable token in an Authorization header, if there is one."""
    scheme, _space, secret = authorization.partition(" ")
    if scheme.lower() != "bearer":
        return None
    holders = list(User.objects.raw(HOLDER_OF_TOKEN, [token_digest(secret.strip())]))
    if not holders or not may_sign_in(user := holders[0]):
        return None
    note_seen(user)
    token = Token.from_db(user._state.db, ["id", "user_id"], [user.token_id, user.pk])  # type: ignore[attr-defined]
    token.user = user
    return token


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        authorization = request.headers.get("Authorization", "")
        if not authorization.lower().startswith("bearer"):
            return None
        token = find_token(authorization)
        if token is None:
            raise AuthenticationFailed(_("This token is unknown or revoked, or its account is not active."))
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
