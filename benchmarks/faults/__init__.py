"""Honest and faulty statements of a simulated bank, given to `check` as a holder would."""
