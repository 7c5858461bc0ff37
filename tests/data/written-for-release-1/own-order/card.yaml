# Its own order pays purchases before cash, and its holder draws both.
extends: peru
closing_day: 20
due_day: 15
rates: {purchase: 59.90, cash: 89.90, cuotas: 45, cash_cuotas: 70, moratory: 12}
insurance: {percent: 0.285, cap: 20}
fees: {cash: {percent: 3.99}}
payment_order:
  overdue_first: true
  steps: [insurance, penalty, moratory_interest, fee, interest, minimum_capital, cuotas.capital,
          cash_cuotas.capital, loan.capital, purchase.capital, cash.capital, unbilled, future_capital]
