"""Measurements of the product. Each runs with `python -m`."""
