# What the bank printed. Each statement shows how its figures were worked out.

# (5,000.00 × 20 days + 2,000.40 × 6 days) × 50% / 365. Minimum: 7,000.40 / 25 + 153.43 = 433.45.
- closing_date: 2026-03-13
  due_date: 2026-04-07
  purchases: 7000.40
  interest: 153.43
  balance: 7153.83
  minimum_payment: 433.00
  full_payment: 7000.40

# (7,000.40 × 19 days + 1,500.00 × 12 days) × 50% / 365. Minimum: 1,500.00 / 25 + 206.86 = 266.86.
- closing_date: 2026-04-13
  due_date: 2026-05-07
  payments: 7000.40
  interest_adjustment: -153.43
  purchases: 1500.00
  interest: 206.86
  balance: 1706.86
  minimum_payment: 267.00
  full_payment: 1500.00
