from django.db import models


class Installation(models.Model):
    """One row: what every server of this site must agree on."""

    secret_key = models.TextField(blank=True)
    fixtures = models.JSONField(default=dict, help_text="The digest of each shipped file, as it was loaded.")
    examples_made = models.BooleanField(default=False)
    starting_rows = models.JSONField(default=dict, help_text="Each table's size after the first set-up.")
    restored = models.DateTimeField(null=True, help_text="Running servers start afresh when this changes.")

    def __str__(self) -> str:
        return "this site"

    @classmethod
    def get(cls) -> "Installation":
        return cls.objects.get_or_create(pk=1)[0]
