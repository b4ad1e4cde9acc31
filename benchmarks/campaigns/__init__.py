"""How long changing a large campaign holds the database, and how an instructor's pages grow."""
