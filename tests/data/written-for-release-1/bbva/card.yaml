# Two plans of cuotas, each at its own TEA. The one at 0% has its rate in transactions.csv.
extends: bbva
closing_day: 10
due_day: 5
credit_line: 5000
rates:  # TEA, in percent
  cuotas: 59.99
# This holder has declined the desgravamen.
insurance:
  percent: 0
