"""What the bank printed, judged against the engine and the law. Pure."""
