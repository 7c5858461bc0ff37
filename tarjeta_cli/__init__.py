"""Check a credit-card statement by the issuer's own published method."""

__version__ = "1.1.0"
