title: BCP (Peru)
known_as: [Banco de Crédito, ViaBCP]
extends: peru
closing_day: 25

rates:
  cuotas: 95.89

calendar:
  due_days: {25: 22}
  due_moves: {saturday: forward, sunday: forward, holiday: forward}

cuotas:
  periods: actual_days

minimum:
  method: share_of_capital
  divisor: 36
  floor: {PEN: 30, USD: 10}
  over_line: on_top

insurance:
  percent: 0.285
  cap: 20
  both_currencies: true

sources:
  closing_day: {status: example}
  rates: {status: example}
  calendar: {status: assumed, note: "Closings moved back in 2025 and not in 2026, so printed dates come first."}
  calendar.due_days: {status: example}
  calendar.due_after_days: {status: example}
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  cuotas: {status: assumed, note: "A real cuota is 7 cents from actual days, and 13 soles from equal months."}
  minimum.method: {status: published, note: "Printed on the statement, and met to the cent three times"}
  minimum.divisor: {status: published, note: "Printed on the statement, and met to the cent three times"}
  minimum.floor: {status: published, note: "Printed on the statement, and met to the cent three times"}
  minimum.over_line: {status: assumed, note: "The statement adds the sobregiro, and doesn't say how it is measured."}
  insurance: {status: example, note: "Statements show about 0.285% to 0.30%, and at most S/ 20."}
  insurance.both_currencies: {status: observed, note: Statements bill it in soles only.}
