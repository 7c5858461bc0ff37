"""Faults planted in generated histories, to measure the auditor."""
