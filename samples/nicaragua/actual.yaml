# What the bank printed. The córdobas come from a day-by-day calculation that shares no code with
# tarjeta's engine; the dollars are plain sums.

- closing_date: 2025-08-27
  due_date: 2025-09-29
  currency: NIO
  previous_balance: 0.00
  purchases: 4740.50
  cash: 2000.00
  interest: 0.00
  fees: 100.00
  minimum_payment: 273.00
  full_payment: 6840.50

- closing_date: 2025-08-27
  due_date: 2025-09-29
  currency: USD
  previous_balance: 0.00
  purchases: 64.99
  interest: 0.00
  minimum_payment: 10.00
  full_payment: 64.99

# 27 September is a Saturday, so the closing moves to Monday.
- closing_date: 2025-09-29
  due_date: 2025-10-27
  currency: NIO
  previous_balance: 6840.50
  payments: 2500.00
  purchases: 685.25
  interest: 423.23
  minimum_payment: 624.00
  full_payment: 5448.98

- closing_date: 2025-09-29
  due_date: 2025-10-27
  currency: USD
  previous_balance: 64.99
  payments: 64.99
  purchases: 12.99
  interest: 0.00
  minimum_payment: 10.00
  full_payment: 12.99
