# The closing day gives the due day. Both months are paid in full, so no rate is needed.
extends: diners
closing_day: 18
insurance:
  amount: 0
