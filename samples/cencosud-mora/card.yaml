# A missed minimum in 2019, when a late penalty was still lawful in Peru.
extends: cencosud
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  purchase: 99.90
  cuotas: 99.90
  cash: 116.00
