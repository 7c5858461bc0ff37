# What the bank printed. Each minimum is the month's purchase / 36.

# 4 October is a Sunday, so the payment of the 5th is in time.
- closing_date: 2026-09-18
  due_date: 2026-10-05
  purchases: 1440.00
  minimum_payment: 40.00
  full_payment: 1440.00

# 18 October is a Sunday, so the purchase of the 19th is in this cycle.
- closing_date: 2026-10-19
  due_date: 2026-11-04
  payments: 1440.00
  purchases: 1800.00
  interest: 0.00
  minimum_payment: 50.00
  full_payment: 1800.00
