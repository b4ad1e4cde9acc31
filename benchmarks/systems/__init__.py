"""Compares the translation systems and their learned models: `python -m benchmarks.systems SHARED`."""
