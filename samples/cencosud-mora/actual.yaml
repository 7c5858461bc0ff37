# What the bank printed. The figures come from a day-by-day calculation that shares no code with
# tarjeta's engine.

- closing_date: 2019-03-20
  due_date: 2019-04-15
  previous_balance: 0.00
  purchases: 386.40
  interest: 0.00
  insurance: 7.90
  cuotas: 268.33
  minimum_capital: 30.00
  minimum_payment: 306.23
  full_payment: 662.63
  total_debt: 1791.83

- closing_date: 2019-04-20
  due_date: 2019-05-15
  previous_balance: 662.63
  payments: 306.23
  purchases: 92.70
  cash: 400.00
  interest: 81.21
  fees: 15.96
  insurance: 7.90
  cuotas: 268.33
  minimum_capital: 30.00
  minimum_payment: 403.40
  full_payment: 1222.50
  total_debt: 2150.47

# Nothing was paid by 15 May.
- closing_date: 2019-05-20
  due_date: 2019-06-15
  previous_balance: 1222.50
  purchases: 158.30
  interest: 58.83
  penalty: 50.00
  overdue: 403.40
  insurance: 7.90
  cuotas: 268.33
  minimum_capital: 30.00
  minimum_payment: 818.46
  full_payment: 1765.86
  total_debt: 2482.53

# Both minimums were paid on 19 June: one 35 days late, the other 4.
- closing_date: 2019-06-20
  due_date: 2019-07-15
  previous_balance: 1765.86
  payments: 818.46
  interest: 79.98
  penalty: 55.00
  insurance: 7.90
  cuotas: 268.33
  minimum_capital: 30.00
  minimum_payment: 441.21
  full_payment: 1358.61
  total_debt: 1849.53
