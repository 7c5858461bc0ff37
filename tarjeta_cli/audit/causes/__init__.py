"""Why a figure differs. Imported only when one does."""
