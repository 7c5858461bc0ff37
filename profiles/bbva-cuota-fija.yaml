title: BBVA Cuota Fija (Peru)
known_as: [Cuota Fija]
extends: peru
closing_day: 10

rates:
  purchase: 86.99
  cash: 86.99
  cuotas: 86.99
  cash_cuotas: 86.99
  loan: 86.99
  moratory: 12.51

calendar:
  due_days: {10: 5}
  due_moves: {saturday: forward, sunday: forward, holiday: forward}

revolving:
  method: projected
  conversion: compound
  rounding: total

cuotas:
  periods: actual_days
  late_start_days: 1
  last_cuota: level
  interest_free_rounding: down

minimum:
  method: share_of_line
  divisor: 10
  floor: null

insurance:
  percent: 0.256
  only_with_debt: true
  projected_on: opening_balance
fees_valid_until: 2024-12-31

mora:
  compensatory:
    base: everything
    conversion: compound
    rate: purchase
    payment_day_counts: true
    posted_on_business_days: true
  moratory: {base: everything, conversion: nominal_360, rate: moratory}

sources:
  closing_day: {status: example}
  rates: {status: example}
  calendar: {status: published, note: "Conceptos y fórmulas, Cuota Fija, August 2023"}
  calendar.due_after_days: {status: example}
  revolving: {status: published, note: "Conceptos y fórmulas, Cuota Fija, August 2023"}
  revolving.compounding: {status: assumed}
  revolving.payment_counts_from: {status: assumed}
  revolving.refunds_lower_interest: {status: assumed}
  cuotas: {status: observed, note: The ordinary card's statement of November 2025}
  cuotas.prepayment: {status: assumed}
  minimum: {status: published, note: "Conceptos y fórmulas, Cuota Fija, August 2023"}
  minimum.over_line: {status: assumed}
  insurance: {status: published, note: "Conceptos y fórmulas, Cuota Fija, August 2023"}
  insurance.both_currencies: {status: assumed}
  fees_valid_until: {status: assumed}
  mora: {status: published, note: "Conceptos y fórmulas, deuda vencida"}
