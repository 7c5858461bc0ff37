# What the bank printed. Each statement shows how its figures were worked out.

# 720.00 / 36 is under the floor of 30.00.
- closing_date: 2026-03-20
  due_date: 2026-04-15
  purchases: 720.00
  minimum_payment: 30.00
  full_payment: 720.00

# At 0.163855% a day: 720.00 for 11 days (12.98) and 25 days (29.49), and 690.00 for 6 days (6.78).
- closing_date: 2026-04-20
  due_date: 2026-05-15
  payments: 30.00
  interest: 49.25
  minimum_payment: 79.25
  full_payment: 739.25
