# The previous balance bears bonificable interest until the day it is paid, even in time.
extends: banpro
closing_day: 13
due_day: 7
credit_line: {USD: 1200}
rates:  # Nominal, in percent a year
  purchase: 50
# This holder's contract agrees with what the profile assumes.
confirmed: [revolving, minimum]
