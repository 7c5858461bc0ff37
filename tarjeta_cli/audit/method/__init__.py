"""The bank's method and the card's past, narrowed by the statements that they must give."""
