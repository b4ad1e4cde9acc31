"""Imports and exports of judgments."""
