"""What each statement shows the bank to have done, before any charge is judged.

Its rows, its past and its totals are made to agree, in order, and each starts from the last.
"""
