# A statement has two interest figures: one for paying the minimum, and one for paying the total.

# BBVA's published example, with the projected interest that its formula gives.
- closing_date: 2020-04-10
  due_date: 2020-05-05
  purchases: 700.00
  interest: 35.69
  interest_if_total: 0.00
  insurance: 1.47
  minimum_capital: 62.84
  minimum_payment: 100.00
  full_payment: 701.47

# From a day-by-day calculation that shares no code with tarjeta's engine.
- closing_date: 2020-05-10
  due_date: 2020-06-05
  payments: 100.00
  purchases: 85.50
  interest: 41.16
  interest_if_total: 63.93
  insurance: 1.97
  minimum_capital: 56.87
  minimum_payment: 100.00
  full_payment: 788.56
