title: Interbank Extracash (Peru)
known_as: [Extracash, Extra Cash]
extends: peru
closing_day: 11

rates:
  loan: 26.68
  cuotas: loan
  cash_cuotas: loan
  purchase: loan
  cash: loan
  moratory: 12.51

calendar:
  due_days: {11: 6}
  closing_moves: {saturday: back, sunday: back, holiday: back}
  due_moves: {saturday: forward, sunday: forward, holiday: forward}

cuotas:
  periods: actual_days
  capitalize_beyond_days: 30
  late_start_days: 2
  most: 48
  most_deferred_months: 3
  default_plan: loan
  prepayment: shorter_term

fees:
  membership: null
  paper_statement: 10
fees_valid_until: 2022-12-31

insurance:
  amount: 0

mora:
  # The document's formula adds this and its example doesn't. To follow the formula, write
  # {base: everything, conversion: compound, rate: loan, payment_day_counts: true}.
  compensatory: null
  moratory: {base: capital, conversion: compound, rate: moratory}

payment_order:
  overdue_first: true
  steps:
    - fee
    - insurance
    - penalty
    - moratory_interest
    - interest
    - loan.capital
    - cash_cuotas.capital
    - cuotas.capital
    - minimum_capital
    - capital
    - unbilled
    - future_capital

projection: cuotas

sources:
  closing_day: {status: example}
  rates: {status: example}
  calendar: {status: published, note: "Extracash formulas, December 2021"}
  calendar.due_days: {status: example}
  calendar.due_after_days: {status: example}
  cuotas: {status: published, note: "Extracash formulas, December 2021"}
  cuotas.interest_free_rounding: {status: observed, note: Second-hand}
  minimum.method: {status: published, note: The whole cuota is due.}
  fees: {status: published, note: "Extracash formulas, December 2021"}
  fees_valid_until: {status: assumed}
  insurance: {status: assumed, note: The document's statements have none.}
  mora: {status: published, note: The document's late example}
  mora.moratory.conversion: {status: assumed, note: The document compounds it. The law has made it nominal since December 2021.}
  mora.compensatory: {status: assumed, note: Its formula has it and its example doesn't.}
  payment_order: {status: published, note: The document's prepayment example}
  payment_order.overdue_first: {status: assumed}
