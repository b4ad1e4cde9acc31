"""Whether the site stays up, and stays quick, under load, long work and kills."""
