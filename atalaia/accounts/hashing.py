from django.contrib.auth.hashers import Argon2PasswordHasher


class PasswordHasher(Argon2PasswordHasher):
    """Argon2id as OWASP sets it. Django's own costs would stall a small server at a change of shift."""

    memory_cost = 19 * 1024  # KiB
    time_cost = 2
    parallelism = 1
