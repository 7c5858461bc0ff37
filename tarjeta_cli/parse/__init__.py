"""Bytes and text, as people save and type them, turned into values."""
