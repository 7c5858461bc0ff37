# A year of ordinary use, from the first purchase on.
extends: cencosud
closing_day: 20
due_day: 15
credit_line: 6000
rates:  # TEA, in percent
  purchase: 99.90
  cuotas: 99.90
# The profile's tariff is older than these statements, so the card confirms it.
insurance:
  amount: 7.90
