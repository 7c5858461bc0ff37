# The bank's own example: S/ 1,000 in 12 cuotas, owed for the whole of the first cycle.
extends: scotiabank
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  cuotas: 112.99
confirmed: [cuotas, insurance]
