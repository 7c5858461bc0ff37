title: Diners Club (Peru)
known_as: [Dinners]
extends: peru
closing_day: 25

calendar:
  due_days: {2: 19, 9: 26, 18: 4, 25: 11}
  due_after_days: 17
  closing_moves: {saturday: back, sunday: forward, holiday: forward}
  due_moves: {saturday: stay, sunday: forward, holiday: forward}

minimum:
  divisor: 36

sources:
  closing_day: {status: example}
  calendar.due_days: {status: published, note: Its terms of 2015}
  calendar.due_after_days: {status: example}
  calendar.closing_moves: {status: published, note: Its terms of 2015}
  calendar.due_moves: {status: published, note: Its terms of 2015}
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  cuotas: {status: assumed, note: No formula of this issuer's is known.}
  minimum.divisor: {status: published, note: Its terms of 2015}
