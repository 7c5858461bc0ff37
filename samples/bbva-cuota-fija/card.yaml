# The minimum is a tenth of the line, whatever is owed.
extends: bbva-cuota-fija
closing_day: 10
due_day: 5
credit_line: 1000
rates:  # TEA, in percent
  purchase: 86.99
