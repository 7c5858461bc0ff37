title: Interbank (Peru)
known_as: [Inter Bank, IBK]
extends: peru

calendar:
  due_after_days: 25
  closing_moves: {saturday: back, sunday: back, holiday: back}
  due_moves: {saturday: forward, sunday: forward, holiday: forward}

revolving:
  cash: at_closing

cuotas:
  periods: actual_days
  capitalize_beyond_days: 30
  late_start_days: 2
  interest_free_rounding: half_up
  # Purchases have at most 36, but an Extracash loan on the same statement may have 48.
  most: 48

minimum:
  divisor: 36
  may_be_higher: true

fees:
  cash:
    # At its own ATMs. No price is known for the other channels, so they take this one.
    percent: 4.99
    floor: 15
    by_channel:
      other_atm: {percent: 3.50, floor: 20}

insurance:
  percent: 0.40

sources:
  calendar: {status: assumed, note: From an undated document that is only probably this bank's}
  calendar.due_after_days: {status: example, note: From 25 to 28 days}
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  revolving.cash: {status: assumed, note: From an undated document that is only probably this bank's}
  cuotas: {status: assumed, note: As for Extracash}
  cuotas.interest_free_rounding: {status: observed, note: Second-hand}
  minimum: {status: assumed, note: One real minimum was higher. It seems to hold the cycle's interest.}
  minimum.divisor: {status: assumed, note: From an undated document that is only probably this bank's}
  fees.cash: {status: example, note: From an undated document that is only probably this bank's}
  insurance: {status: example, note: Statements show about 0.40%.}
