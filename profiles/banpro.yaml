title: Banpro (Nicaragua)
known_as: [Banco de la Producción, Promerica]
extends: nicaragua-bonificacion

calendar:
  due_at_next_closing: false
  due_after_days: 25
  closing_moves: {saturday: stay, sunday: stay, holiday: stay}

revolving:
  method: posted
  conversion: nominal_365
  full_payment_unit: 0.01
  paid_balance_bears_interest: true
  fees_free_days: 0

minimum:
  method: share_of_financeable
  divisor: 25
  unit: 1
  rounding: half_up

fees:
  cash: null

mora:
  moratory: {base: financeable, conversion: nominal_365}
  penalty:
    ladder: [{from_day: 0, percent: 1}]
    small_lines: {threshold: 1500, amount: 10, currency: USD}

sources:
  calendar: {status: example}
  revolving: {status: assumed, note: "It gives a real interest of 2015 within 0.11, not to the cent."}
  revolving.method: {status: observed, note: A statement of 2015}
  revolving.full_payment_unit: {status: observed, note: A statement of 2015}
  revolving.conversion: {status: published, note: "Its formulas, of 2019 or later"}
  minimum.method: {status: published, note: "Its formulas, of 2019 or later"}
  minimum.divisor: {status: assumed, note: It was 25 in 2015. Each contract has its own term.}
  minimum.unit: {status: assumed, note: A minimum of 234.95 was printed as 235.00.}
  minimum.rounding: {status: assumed, note: A minimum of 234.95 was printed as 235.00.}
  mora.moratory.conversion: {status: published, note: "Its formulas, of 2019 or later"}
  mora.penalty: {status: example, note: "Its tariff, of 2019 or later"}
