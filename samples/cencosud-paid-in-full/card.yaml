# One purchase, and the pago del mes paid on its due date. No interest follows.
extends: cencosud
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  purchase: 99.90
