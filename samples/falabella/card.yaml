# Only the minimum is paid, which is a 24th of the capital.
extends: falabella
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  purchase: 89.90
insurance:
  amount: 0
# This holder's contract agrees with the interest that the profile assumes.
confirmed: [revolving]
