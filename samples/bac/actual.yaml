# What the bank printed, but for the minimum, whose rule is not known.

# (3,000.00 × 25 days + 1,250.50 × 10 days) × 2.98% / 30
- closing_date: 2026-03-06
  due_date: 2026-03-21
  purchases: 4250.50
  interest: 86.92
  balance: 4337.42
  full_payment: 4250.50

# 840.25 × 20 days × 2.98% / 30. The balance that was paid in time bears none.
- closing_date: 2026-04-06
  due_date: 2026-04-21
  payments: 4250.50
  interest_adjustment: -86.92
  purchases: 840.25
  interest: 16.69
  balance: 856.94
  full_payment: 840.25
