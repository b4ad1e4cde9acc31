"""A stored report as tables, plots and files. Nothing here computes a statistic or reads the database."""
