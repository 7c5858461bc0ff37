# What the bank printed. The figures come from a day-by-day calculation that shares no code with
# tarjeta's engine. It ran over the whole history, which this folder leaves out.

- closing_date: 2025-09-20
  due_date: 2025-10-15
  previous_balance: 1060.65
  payments: 600.00
  purchases: 182.60
  interest: 69.76
  insurance: 7.90
  cuotas: 292.75
  minimum_capital: 30.00
  minimum_payment: 400.41
  full_payment: 1013.66
  total_debt: 2645.99

- closing_date: 2025-10-20
  due_date: 2025-11-15
  previous_balance: 1013.66
  payments: 1013.66
  purchases: 120.00
  interest: 0.00
  insurance: 7.90
  itf: 0.05
  cuotas: 292.75
  minimum_capital: 30.00
  minimum_payment: 330.65
  full_payment: 420.65
  total_debt: 1860.55
