# A card whose history starts from one statement, with a plan of cuotas under way.
extends: cencosud
closing_day: 20
due_day: 15
credit_line: 6000
rates:  # TEA, in percent
  purchase: 99.90
  cuotas: 99.90
# The profile's tariff is older than these statements, so the card confirms it.
insurance:
  amount: 7.90
# The last statement before transactions.csv begins, as it was printed.
opening:
  closing_date: 2025-08-20
  due_date: 2025-09-15
  insurance: 7.90
  minimum_payment: 330.65
  full_payment: 1060.65
  # Their interest is held back, and falls due unless the pago del mes is paid in time.
  purchases:
    - {date: 2025-07-26, amount: 310.00}
    - {date: 2025-08-09, amount: 450.00}
  cuota_plans:
    - description: Laptop
      date: 2025-05-06
      amount: 2400.00
      number: 4 of 12
      cuota: 292.75
