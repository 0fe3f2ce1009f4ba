from django.db import models


class Edition(models.Model):
    """A profile that an administrator loaded. It never changes; a workspace lists those that it uses."""

    digest = models.CharField(max_length=64, unique=True, help_text="SHA-256 of its text and its data.")
    profile = models.CharField(max_length=40)
    text = models.TextField(help_text="The file, as it was loaded.")
    data = models.TextField(help_text="JSON, with what it borrows filled in. As text, to keep its order.")
