# What the bank printed. Each statement shows how its figures were worked out.

# Minimum: 2,400.00 / 24.
- closing_date: 2026-03-20
  due_date: 2026-04-15
  purchases: 2400.00
  minimum_payment: 100.00
  full_payment: 2400.00

# At 5.48979% / 30 a day: 2,400.00 for 15 days (65.88) and 25 days (109.80), and 2,300.00 for 6
# days (25.25). Minimum: 2,300.00 / 24 + 200.93.
- closing_date: 2026-04-20
  due_date: 2026-05-15
  payments: 100.00
  interest: 200.93
  minimum_payment: 296.76
  full_payment: 2500.93
