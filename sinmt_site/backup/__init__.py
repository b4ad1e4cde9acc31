"""The whole site as one file, the same for SQLite and PostgreSQL.

It is a zip: `manifest.json` names the migrations and each table's columns; `TABLE.jsonl` has a row a line.
"""

from sinmt_site.backup.drafts import remove_abandoned_drafts
from sinmt_site.backup.restoring import restore_backup
from sinmt_site.backup.writing import safety_backup, write_backup

__all__ = ["remove_abandoned_drafts", "restore_backup", "safety_backup", "write_backup"]
