"""The whole site as one file, the same for SQLite and PostgreSQL.

It is a zip: `manifest.json` names the migrations and each table's columns; `TABLE.jsonl` has a row a line.
"""

from sinmt_site.backup.reading import restore_backup
from sinmt_site.backup.writing import safety_backup, write_backup

__all__ = ["restore_backup", "safety_backup", "write_backup"]
