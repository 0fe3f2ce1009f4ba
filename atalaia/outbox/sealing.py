"""Other services' credentials, encrypted under a key that the database does not hold."""

from base64 import urlsafe_b64encode
from contextlib import suppress
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.apps import apps
from django.db import models
from django.utils.crypto import salted_hmac

MARK = "sealed-1:"  # the format's version. A value without it was stored in the clear


class Locked(str):
    """Sealed under another key. It reads as blank, and is stored again as it was, until it is replaced."""

    sealed = ""


def sealing_key() -> str:
    """Derived from the install's key, of which it tells nothing."""
    return urlsafe_b64encode(salted_hmac("atalaia.sealing", "", algorithm="sha256").digest()).decode()


def _cipher() -> Fernet:
    return Fernet(sealing_key())


class SealedField(models.TextField[str, str]):
    """It cannot be searched. With `channel`, it is a secret only in the rows of that channel."""

    def __init__(self, *args: Any, channel: str = "", **options: Any) -> None:
        self.channel = channel
        super().__init__(*args, **options)

    def deconstruct(self) -> Any:
        name, path, args, options = super().deconstruct()
        return name, path, args, options | ({"channel": self.channel} if self.channel else {})

    def pre_save(self, model_instance: Any, add: bool) -> str:
        value: str = getattr(model_instance, self.attname)
        if isinstance(value, Locked):
            return value.sealed
        if not value or (self.channel and model_instance.channel != self.channel):
            return value
        return MARK + _cipher().encrypt(value.encode()).decode()

    def from_db_value(self, value: str | None, expression: Any, connection: Any) -> str | None:
        if not value or not value.startswith(MARK):
            return value
        try:
            return _cipher().decrypt(value.removeprefix(MARK).encode()).decode()
        except InvalidToken:
            locked = Locked()
            locked.sealed = value
            return locked


def _sealed_in(model: type[models.Model]) -> list[str]:
    return [field.name for field in model._meta.fields if isinstance(field, SealedField)]


def seal_stored(model: type[models.Model]) -> None:
    """For a migration that turns columns into sealed ones."""
    for row in model._default_manager.iterator():
        row.save(update_fields=_sealed_in(model))


def reseal_from(other_key: str) -> None:
    """Puts under this install's key whatever was sealed under the other."""
    for model in apps.get_models():
        for name in _sealed_in(model):
            for row in model._default_manager.filter(**{f"{name}__startswith": MARK}):
                if isinstance(value := getattr(row, name), Locked):
                    with suppress(InvalidToken):  # it was already locked there
                        setattr(
                            row, name, Fernet(other_key).decrypt(value.sealed.removeprefix(MARK)).decode()
                        )
                        row.save(update_fields=[name])


def count_locked() -> int:
    """How many secrets this install's key does not open."""
    return sum(
        isinstance(value, Locked)
        for model in apps.get_models()
        for name in _sealed_in(model)
        for value in model._default_manager.filter(**{f"{name}__startswith": MARK}).values_list(
            name, flat=True
        )
    )
