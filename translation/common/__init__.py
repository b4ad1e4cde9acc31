"""Plain Python that any part of sinmt may use."""
