from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.hashers import check_password
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import pgettext_lazy


class Role(models.TextChoices):
    OPERATOR = "operator", pgettext_lazy("role", "Operator")
    COS = "cos", pgettext_lazy("role", "COS")
    COMMANDER = "commander", pgettext_lazy("role", "Commander")
    OBSERVER = "observer", pgettext_lazy("role", "Observer")
    ADMIN = "admin", pgettext_lazy("role", "Administrator")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)


class User(AbstractBaseUser):
    """Never deleted, only deactivated: the log names its authors."""

    username = models.CharField(max_length=60, unique=True)
    role = models.CharField(max_length=20, choices=Role)
    area = models.CharField(max_length=60, blank=True, help_text="Region or sub-region. Blank: the country.")
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)
    last_seen_at = models.DateTimeField(null=True)
    renewed_at = models.DateTimeField(default=timezone.now, help_text="When access was last granted.")
    second_factor = models.CharField(
        max_length=64, blank=True, help_text="The TOTP secret, if one is set up."
    )
    second_factor_step = models.BigIntegerField(default=0, help_text="The time step of the last code used.")

    objects = UserManager()
    USERNAME_FIELD = "username"

    class Meta:
        constraints = [models.UniqueConstraint(Lower("username"), name="username_unique_in_any_case")]

    def check_password(self, raw_password: str | None) -> bool:
        """Django would also hash an old password anew, which signs the account's other screens out."""
        return check_password(raw_password, self.password)


class Token(models.Model):
    """Only a hash is kept, so the database cannot give a token away."""

    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)


class AccountChange(models.Model):
    """The audit of who was given what, and by whom."""

    class Kind(models.TextChoices):
        CREATED = "created", pgettext_lazy("account", "Account created")
        ACCESS = "access", pgettext_lazy("account", "Role or area changed")
        ACTIVATED = "activated", pgettext_lazy("account", "Reactivated")
        DEACTIVATED = "deactivated", pgettext_lazy("account", "Deactivated")
        PASSWORD = "password", pgettext_lazy("account", "Password changed")
        TOKEN_ISSUED = "token_issued", pgettext_lazy("account", "Token created")
        TOKEN_REVOKED = "token_revoked", pgettext_lazy("account", "Token revoked")
        FACTOR_ON = "second_factor_on", pgettext_lazy("account", "Two-step sign-in turned on")
        FACTOR_OFF = "second_factor_off", pgettext_lazy("account", "Two-step sign-in turned off")

    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="changes")
    at = models.DateTimeField(default=timezone.now)
    by = models.CharField(max_length=60, blank=True, help_text="Blank for the server's command line.")
    kind = models.CharField(max_length=20, choices=Kind)
    details = models.CharField(max_length=200, blank=True)


class FailedLogins(models.Model):
    key = models.CharField(max_length=100, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    latest_at = models.DateTimeField(default=timezone.now)
