# What the bank printed. The figures come from a day-by-day calculation that shares no code with
# tarjeta's engine. One overcharge was planted in it.

- closing_date: 2025-01-20
  due_date: 2025-02-15
  previous_balance: 0.00
  purchases: 263.50
  interest: 0.00
  insurance: 7.90
  minimum_capital: 30.00
  minimum_payment: 37.90
  full_payment: 271.40
  total_debt: 271.40

- closing_date: 2025-02-20
  due_date: 2025-03-15
  previous_balance: 271.40
  payments: 271.40
  purchases: 443.85
  interest: 0.00
  insurance: 7.90
  minimum_capital: 30.00
  minimum_payment: 37.90
  full_payment: 451.75
  total_debt: 451.75

- closing_date: 2025-03-20
  due_date: 2025-04-15
  previous_balance: 451.75
  payments: 451.75
  purchases: 1036.00
  interest: 0.00
  insurance: 7.90
  minimum_capital: 30.00
  minimum_payment: 37.90
  full_payment: 1043.90
  total_debt: 1043.90

# Only part of March's pago del mes was paid, so this interest is right.
- closing_date: 2025-04-20
  due_date: 2025-05-15
  previous_balance: 1043.90
  payments: 500.00
  purchases: 286.45
  interest: 93.92
  insurance: 7.90
  minimum_capital: 30.00
  minimum_payment: 131.82
  full_payment: 932.17
  total_debt: 932.17

- closing_date: 2025-05-20
  due_date: 2025-06-15
  previous_balance: 932.17
  payments: 932.17
  purchases: 391.10
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 629.30
  total_debt: 2442.04

- closing_date: 2025-06-20
  due_date: 2025-07-15
  previous_balance: 629.30
  payments: 629.30
  purchases: 306.05
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 544.25
  total_debt: 2234.40

- closing_date: 2025-07-20
  due_date: 2025-08-15
  previous_balance: 544.25
  payments: 544.25
  purchases: 261.60
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 499.80
  total_debt: 2063.53

- closing_date: 2025-08-20
  due_date: 2025-09-15
  previous_balance: 499.80
  payments: 499.80
  purchases: 1186.90
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 32.97
  minimum_payment: 271.17
  full_payment: 1425.10
  total_debt: 2854.64

# The overcharge: August's pago del mes was paid on 12 September, in time, so no interest was due.
- closing_date: 2025-09-20
  due_date: 2025-10-15
  previous_balance: 1425.10
  payments: 1425.10
  purchases: 309.55
  interest: 107.02
  insurance: 7.90
  itf: 0.05
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 375.22
  full_payment: 654.77
  total_debt: 1938.95

# From here on the bank is right again, but for the balance that it carries.
- closing_date: 2025-10-20
  due_date: 2025-11-15
  previous_balance: 654.77
  payments: 654.77
  purchases: 508.40
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 746.60
  total_debt: 1879.40

- closing_date: 2025-11-20
  due_date: 2025-12-15
  previous_balance: 746.60
  payments: 746.60
  purchases: 263.85
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 502.05
  total_debt: 1471.86

- closing_date: 2025-12-20
  due_date: 2026-01-15
  previous_balance: 502.05
  payments: 502.05
  purchases: 561.60
  interest: 0.00
  insurance: 7.90
  cuotas: 230.30
  minimum_capital: 30.00
  minimum_payment: 268.20
  full_payment: 799.80
  total_debt: 1598.91
