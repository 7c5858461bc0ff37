# Two balances. The dollars are paid de contado and bear nothing; the córdobas are not, and do.
extends: ../issuer.yaml
closing_day: 27
credit_line: {USD: 2000}
rates:  # Nominal, in percent a year
  purchase: {NIO: 45, USD: 30}
# The profile's tariff is older than these statements, so the card confirms it.
confirmed: [fees.cash]
