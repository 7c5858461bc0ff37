title: A Nicaraguan issuer that holds back bonificable interest
known_as: [Lafise, Bancentro, Banco de Crédito Centroamericano, Ficohsa, BDF, Banco de Finanzas, Avanz]
# A pago de contado that leaves out the interest shows a bank that posts it and reverses it.
alternative: nicaragua-bonificacion
country: NI
currency: NIO
closing_day: 27

rates:
  purchase: 45
  cash: purchase
  cuotas: purchase
  cash_cuotas: purchase
  loan: purchase

calendar:
  due_at_next_closing: true
  closing_moves: {saturday: forward, sunday: forward, holiday: forward}
  due_moves: {}
  yearly_holidays_from: [2026-01-18, 2026-02-02, 2026-02-21, 2026-11-08]

revolving:
  method: held_back
  conversion: nominal_365
  rounding: total
  cash: like_purchases
  payment_counts_from: same_day
  fees_free_days: 45

cuotas:
  periods: monthly
  default_plan: loan

minimum:
  method: share_of_financeable
  divisor: 25
  floor: {USD: 10}
  unit: 1

fees:
  cash:
    percent: 5
    small_amounts: {threshold: 50, amount: 2, currency: USD}
fees_valid_until: 2013-12-31

insurance:
  amount: 0

value_maintenance: true

mora:
  compensatory: {base: cuota_capital, conversion: nominal_365, rate: purchase, payment_day_counts: false}
  moratory: {base: financeable, conversion: nominal_365, rate: moratory, share_of_purchase_rate: 0.5}
  penalty:
    base: balance
    ladder: [{from_day: 0, percent: 1}]
    small_lines: {threshold: 1500, amount: 10, currency: USD}

payment_order:
  overdue_first: false
  steps:
    - liquidation_interest
    - moratory_interest
    - interest
    - penalty
    - excess
    - fee
    - returned_cheque
    - membership
    - insurance
    - minimum_capital
    - cash_cuotas.capital
    - loan.capital
    - cuotas.capital
    - capital
    - unbilled
    - future_capital

projection: monthly

sources:
  country: {status: published}
  currency: {status: published}
  closing_day: {status: example}
  rates: {status: published, note: The guide has one ordinary rate.}
  rates.purchase: {status: example}
  rates.cuotas: {status: example}
  rates.cash_cuotas: {status: example}
  rates.loan: {status: example}
  calendar: {status: published, note: "Guía fácil para validar el estado de cuenta, 2012"}
  revolving: {status: published, note: "Guía fácil, 2012"}
  revolving.payment_counts_from: {status: assumed}
  revolving.refunds_lower_interest: {status: assumed}
  cuotas: {status: assumed, note: The guide doesn't say how an extrafinanciamiento is planned.}
  minimum: {status: published, note: "Guía fácil, 2012. Some contracts have a term of 40."}
  minimum.floor: {status: assumed, note: It fits the guide's dollar example.}
  fees: {status: published, note: "Guía fácil, 2012"}
  fees.membership: {status: assumed, note: Its amount is in each customer's tariff.}
  fees_valid_until: {status: assumed}
  insurance: {status: assumed, note: The guide ranks it among the payments and gives no price.}
  value_maintenance: {status: published, note: "Guía fácil, 2012"}
  mora: {status: published, note: "Guía fácil, 2012"}
  payment_order: {status: published, note: "Guía fácil, 2012"}
  projection: {status: published, note: "Guía fácil, 2012"}
