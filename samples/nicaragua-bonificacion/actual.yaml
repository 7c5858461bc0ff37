# What the bank printed. Each statement shows how its interest was worked out.

# (4,200.00 × 20 days + 1,800.00 × 10 days) × 45% / 365
- closing_date: 2025-03-27
  due_date: 2025-04-28
  purchases: 6000.00
  interest: 125.75
  balance: 6125.75
  minimum_payment: 365.00
  full_payment: 6000.00

# 2,650.00 × 17 days × 45% / 365
- closing_date: 2025-04-28
  due_date: 2025-05-27
  payments: 6000.00
  interest_adjustment: -125.75
  purchases: 2650.00
  interest: 55.54
  balance: 2705.54
  minimum_payment: 161.00
  full_payment: 2650.00
