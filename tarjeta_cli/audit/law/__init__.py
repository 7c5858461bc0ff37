"""A statement against its country's law. Only a rule of high confidence raises an error."""
