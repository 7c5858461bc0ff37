title: BBVA, the ordinary card (Peru)
known_as: [Continental]
extends: bbva-cuota-fija

rates:
  purchase: 69.99
  cash: 104.99
  cuotas: 59.99
  cash_cuotas: 104.99
  loan: 59.99

calendar:
  due_moves: {saturday: forward, sunday: forward, holiday: stay}

minimum:
  method: share_of_capital
  divisor: 36
  floor: {PEN: 30, USD: 10}
  over_line: before_share
  # The bank's terms of 2019 also allow a divisor of 24, and a card's line is not always known.
  may_be_higher: true

insurance:
  percent: {PEN: 0.256, USD: 0}
  cap: 20
fees_valid_until: null

sources:
  rates: {status: example}
  calendar: {status: observed, note: A statement of November 2025}
  calendar.due_after_days: {status: example}
  calendar.due_moves.holiday: {status: assumed, note: No due date on that statement met one.}
  calendar.closing_moves: {status: assumed}
  revolving: {status: assumed, note: "Cuota Fija's, as a stand-in. A real statement refutes it, and the true method is not known."}
  cuotas: {status: observed, note: "A statement of November 2025, all 22 rows"}
  cuotas.prepayment: {status: assumed}
  minimum: {status: observed, note: A statement of November 2025}
  minimum.floor: {status: assumed, note: The least that the SBS allows. An issuer may ask for more.}
  insurance: {status: assumed, note: "Cuota Fija's rate, with a cap"}
  mora: {status: assumed, note: As for Cuota Fija}
