title: BBVA, the ordinary card (Peru)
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
  revolving: {status: assumed, note: As for Cuota Fija}
  cuotas: {status: observed, note: "A statement of November 2025, all 22 rows"}
  minimum: {status: observed, note: "That statement's note. Over its limit, the card was asked for more."}
  insurance: {status: assumed, note: "Cuota Fija's rate, with a cap"}
  mora: {status: assumed, note: As for Cuota Fija}
