# Only the minimum is paid. The daily rate is the 30th root of the monthly one.
extends: ripley
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  purchase: 80.29
insurance:
  amount: 0
# This holder's contract agrees with what the profile assumes.
confirmed: [revolving, minimum]
