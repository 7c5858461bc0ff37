"""Issuer profiles, card files and the law: their schema and their loading."""
