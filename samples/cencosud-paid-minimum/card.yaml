# One purchase, and only the minimum paid. The interest that July held back is billed in August.
extends: cencosud
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  purchase: 99.90
