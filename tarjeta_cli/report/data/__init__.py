"""Results as JSON and CSV. They are always in English, whatever the language of the run."""
