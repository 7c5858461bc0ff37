"""The replay of a card under its rules. Pure: no files, no prose for results."""
