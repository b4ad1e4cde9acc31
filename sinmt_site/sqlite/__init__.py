"""Django's SQLite backend, with a queue for writers and no limit on the length of an `IN` list."""
