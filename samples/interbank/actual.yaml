# What the bank printed.
#   Cuota: 484.00 / 6, rounded half up.
#   Interest: 200.00 × 10 days × 5.4944% / 30.
#   Fee: 4.99% of 200.00 is under the floor.
#   Desgravamen: (484.00 × 19 + 200.00 × 10) / 28 days × 0.40%.
#   Minimum: the floor of 30.00 + those four.

- closing_date: 2026-03-20
  due_date: 2026-04-15
  cash: 200.00
  cuotas: 80.67
  interest: 3.66
  fees: 15.00
  insurance: 1.60
  minimum_payment: 130.93
  full_payment: 300.93
