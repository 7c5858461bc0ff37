# Section 2 gives no dates. These fit its Super Avance, which is 1,500 taken on 2013-07-17.
extends: cencosud
opening:
  closing_date: 2013-08-20
  capital: 218.75
  cash_capital: 476.25
  interest: {cash: 17.20, purchase: 2.19}
  penalty: 45.00
  insurance: 7.90
  deferred_interest: 0
  cuota_plans:
    - {number: 2 of 3, amount: 550.00, cuota: 199.24, interest: 17.70, balance: 191.06}
    - {number: 2 of 6, amount: 1500.00, date: 2013-07-17, plan: loan}
  overdue:
    - due_date: 2013-08-15
      minimum_payment: 633.86
      unpaid:
        insurance: 7.90
        cash.fee: 19.95
        cash.interest: 18.50
        cash.minimum_capital: 23.75
        loan.fee: 59.85
        loan.interest: 74.86
        loan.capital: 221.26
        purchase.interest: 2.30
        purchase.minimum_capital: 6.25
        cuotas.interest: 21.84
        cuotas.capital: 177.40
