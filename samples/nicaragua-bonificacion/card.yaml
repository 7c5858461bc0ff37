# The bonificable interest is posted to the balance, and reversed when the contado is paid in
# time.
extends: nicaragua-bonificacion
closing_day: 27
credit_line: {USD: 2000}
rates:  # Nominal, in percent a year
  purchase: 45
# Issuers differ on this, so the card says what its contract does.
revolving:
  paid_balance_bears_interest: false
