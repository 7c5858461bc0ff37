# What the bank printed. Each statement shows how its figures were worked out.

# Desgravamen: 1,800.00 × 20 / 28 days × 0.285%. Minimum: 1,800.00 / 36 + 3.66.
- closing_date: 2026-03-25
  due_date: 2026-04-22
  purchases: 1800.00
  insurance: 3.66
  minimum_payment: 53.66
  full_payment: 1803.66

# 0.285% of more than 9,000.00 is above the cap. Minimum: 9,000.00 / 36 + 20.00.
- closing_date: 2026-04-25
  due_date: 2026-05-22
  payments: 1803.66
  purchases: 9000.00
  interest: 0.00
  insurance: 20.00
  minimum_payment: 270.00
  full_payment: 9020.00
