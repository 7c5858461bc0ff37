# Section 2 gives no dates. These fit its Super Avance, which is 1,500 taken on 2013-07-17.
extends: cencosud
opening:
  closing_date: 2013-07-20
  capital: 225.00
  cash_capital: 500.00
  interest: {cash: 18.50, purchase: 2.30}
  fees: {cash: 19.95, loan: 59.85}
  insurance: 7.90
  deferred_interest: 0
  cuota_plans:
    - {number: 1 of 3, amount: 550.00, cuota: 199.24, interest: 21.84, balance: 372.60}
    - {number: 1 of 6, amount: 1500.00, date: 2013-07-17, plan: loan}
