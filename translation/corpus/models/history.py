from django.db import models


class WithParts(models.Model):
    """A history record that holds a lexeme's senses or a sentence's references too."""

    # Empty in a record of a plain save or a deletion, which is no version to go back to.
    parts = models.JSONField(null=True)

    class Meta:
        abstract = True
