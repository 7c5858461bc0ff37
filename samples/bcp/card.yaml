# Both months are paid in full, so no rate is needed.
extends: bcp
closing_day: 25
due_day: 22
credit_line: 12000
insurance:  # From this holder's tariff
  percent: 0.285
  cap: 20
