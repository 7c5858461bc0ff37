"""Card folders and other files, written so that nothing of the user's is lost."""
