"""Files turned into transactions, actual statements and cards."""
