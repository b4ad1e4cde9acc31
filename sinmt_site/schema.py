"""How the database stands to this version's migrations."""

from collections.abc import Iterable

from django.apps.registry import Apps
from django.db import connection
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from translation.common.errors import UserError

Key = tuple[str, str]  # an app, and one of its migrations


def applied_migrations() -> set[Key]:
    loader = MigrationLoader(connection)
    applied = set(loader.applied_migrations)
    replaced = {key for migration in loader.replacements.values() for key in migration.replaces}
    unknown = {key for key in applied - replaced - set(loader.graph.nodes) if key[0] in loader.migrated_apps}
    if unknown:
        raise UserError(
            f"The database was made by a newer sinmt ({'.'.join(min(unknown))}). Upgrade this one."
        )
    return applied & set(loader.graph.nodes)


def all_migrations() -> set[Key]:
    return set(MigrationLoader(None).graph.nodes)


def models_at(migrations: Iterable[Key]) -> list[type[Model]]:
    """The models as those migrations left them, one for each table."""
    return _tables(MigrationLoader(None).project_state(list(migrations)).apps)


def create_tables(migrations: set[Key]) -> list[type[Model]]:
    """Apply just those migrations to an empty database. No signal is sent, so every table stays empty."""
    executor = MigrationExecutor(connection)
    every = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan: list[tuple[Migration, bool]] = [s for s in every if (s[0].app_label, s[0].name) in migrations]
    return _tables(executor.migrate([], plan).apps)


def _tables(apps: Apps) -> list[type[Model]]:
    return [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
