title: BAC (Nicaragua)
known_as: [Credomatic, Banco de América Central]
extends: nicaragua-bonificacion

calendar:
  due_at_next_closing: false
  due_after_days: 25
  closing_moves: {saturday: stay, sunday: stay, holiday: stay}

revolving:
  method: posted
  # Statements print a monthly rate, which runs over 30 days. `rates` are that rate times 12.
  conversion: nominal_360
  rounding: total
  paid_balance_bears_interest: false
  refunds_lower_interest: false

minimum:
  may_be_higher: true

fees:
  cash: null

mora:
  compensatory: {conversion: nominal_360}
  moratory: {conversion: nominal_360}

sources:
  calendar: {status: example}
  revolving: {status: assumed, note: "Fitted to statements of Costa Rica and El Salvador. Nicaragua's terms may differ."}
  revolving.method: {status: observed, note: Its statements post the interest and reverse it.}
  minimum: {status: assumed, note: No formula of this issuer's is known.}
  mora: {status: assumed, note: No formula of this issuer's is known.}
