"""Facts about the site as a whole."""

import os

from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import User

from sinmt_site import environment, schema
from sinmt_site.models import Installation


def share_secret_key() -> None:
    """Servers that share only a database must sign alike, so the database's key outranks the folder's."""
    if os.environ.get("SINMT_SECRET_KEY"):
        return
    if not Installation.get().secret_key:
        Installation.objects.filter(secret_key="").update(secret_key=settings.SECRET_KEY)
    key = Installation.get().secret_key
    if key != settings.SECRET_KEY:
        settings.SECRET_KEY = environment.keep_secret_key(settings.DATA_DIR, key)


def count_rows() -> dict[str, int]:
    """An edit counts too, since it adds a row of history."""
    labels = ("corpus", "translation", "evaluation")
    models = [model for label in labels for model in apps.get_app_config(label).get_models()]
    return {model._meta.db_table: model._base_manager.count() for model in models}


def holds_work() -> bool:
    """Whether anything is here that `setup` would not make again."""
    applied = schema.applied_migrations()
    if applied != schema.all_migrations():
        return bool(applied)
    if any(user.has_usable_password() for user in User.objects.all()):
        return True
    starting = Installation.objects.values_list("starting_rows", flat=True).first() or {}
    return any(rows != starting.get(table, 0) for table, rows in count_rows().items())
