# The bonificable interest is posted, and reversed when the contado is paid in time.
extends: bac
closing_day: 6
due_day: 21
credit_line: {USD: 1500}
rates:  # Nominal, in percent a year: the statement's 2.98% a month, times 12
  purchase: 35.76
# This holder's contract agrees with the interest that the profile assumes.
confirmed: [revolving]
