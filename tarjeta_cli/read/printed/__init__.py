"""A statement as a person types it: what actual files and openings have in common."""
