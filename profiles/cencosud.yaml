title: Tarjeta Cencosud (Peru)
known_as: [Metro, Wong]
extends: peru
closing_day: 20

rates:
  purchase: 99.90
  cash: 116.00
  cuotas: 99.90
  cash_cuotas: 116.00
  loan: 79.40

calendar:
  due_days: {20: 15, 10: 5}

revolving:
  method: held_back
  conversion: monthly_factor
  rounding: each_stretch
  cash: in_advance
  grace_covers_older_capital: true
  payment_counts_from: same_day

cuotas:
  periods: actual_days
  count_first_day: true
  late_start_days: 3
  most: 36

fees:
  cash:
    percent: 3.99
    plans: [cash, cash_cuotas, loan]
    free_channels: [main_branch, branch, phone, global_net]
fees_valid_until: 2021-12-31

insurance:
  amount: 7.90
  counts_other_currency: false
  only_with_debt: true

mora:
  penalty:
    until: 2021-06-30
    repeats: false
    ladder:
      - {from_day: 1, percent: 15, floor: 45, cap: 50}
      - {from_day: 31, amount: 55}
      - {from_day: 61, amount: 65}
      - {from_day: 91, percent: 15, floor: 65, cap: 250}

payment_order:
  overdue_first: true
  steps:
    - insurance
    - penalty
    - moratory_interest
    - fee
    - cash.fee
    - cash.interest
    - cash.minimum_capital
    - cash_cuotas.fee
    - cash_cuotas.interest
    - cash_cuotas.capital
    - loan.fee
    - loan.interest
    - loan.capital
    - purchase.interest
    - purchase.minimum_capital
    - cuotas.interest
    - cuotas.capital
    - cash.capital
    - purchase.capital
    - cash.unbilled
    - purchase.unbilled
    - cash_cuotas.future_capital
    - loan.future_capital
    - cuotas.future_capital

sources:
  closing_day: {status: example}
  rates: {status: example}
  calendar: {status: published, note: Fórmulas y ejemplos de Tarjeta Cencosud}
  calendar.due_after_days: {status: example}
  revolving: {status: published, note: "Fórmulas y ejemplos, 1.2, 2.1 and 2.2"}
  revolving.grace_covers_older_capital: {status: assumed}
  revolving.refunds_lower_interest: {status: assumed}
  cuotas: {status: published, note: "Fórmulas y ejemplos, 2.3 and 2.5"}
  minimum: {status: published, note: "Fórmulas y ejemplos, 2.6"}
  minimum.over_line: {status: assumed}
  fees: {status: published, note: "Fórmulas y ejemplos, definitions and 2.2"}
  fees.membership: {status: assumed, note: Its amount is in each customer's tariff.}
  fees_valid_until: {status: assumed}
  insurance: {status: published, note: "Fórmulas y ejemplos, 2.1"}
  insurance.counts_other_currency: {status: assumed}
  insurance.both_currencies: {status: assumed}
  mora.compensatory: {status: published, note: "Fórmulas y ejemplos, 2.4.1"}
  mora.penalty: {status: published, note: "Fórmulas y ejemplos, 2.4.2; ended by Ley 31143"}
  mora.penalty.repeats: {status: assumed}
  payment_order: {status: published, note: "Fórmulas y ejemplos, section 2"}
