"""A bank, written day by day from the issuers' methods. It shares no code with tarjeta."""
