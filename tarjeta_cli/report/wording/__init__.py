"""The words for figures, arithmetic, findings and doubts, in the current language."""
