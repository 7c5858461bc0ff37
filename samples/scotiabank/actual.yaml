# What the bank printed. The cuota and the first payment are those that Scotiabank publishes.

- closing_date: 2026-06-20
  due_date: 2026-07-15
  cuotas: 122.59
  insurance: 3.50
  minimum_payment: 126.09
  full_payment: 126.09
