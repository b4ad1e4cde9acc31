"""The scripts that make the analyser's counts and weights."""
