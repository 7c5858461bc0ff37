# What the bank printed. The figures come from the cuota formula, worked out apart from tarjeta's
# engine.

- closing_date: 2025-11-10
  due_date: 2025-12-05
  cuotas: 210.90
  minimum_payment: 210.90
  full_payment: 210.90
  cuota_rows:
    - {date: 2025-10-23, amount: 1000.00, number: 1 of 6, capital: 136.50, interest: 57.74, cuota: 194.24}
    - {date: 2025-11-02, amount: 100.00, number: 1 of 6, capital: 16.66, interest: 0.00, cuota: 16.66}

- closing_date: 2025-12-10
  due_date: 2026-01-05
  cuotas: 210.90
  minimum_payment: 210.90
  full_payment: 210.90
  cuota_rows:
    - {date: 2025-10-23, amount: 1000.00, number: 2 of 6, capital: 158.58, interest: 35.66, cuota: 194.24}
    - {date: 2025-11-02, amount: 100.00, number: 2 of 6, capital: 16.66, interest: 0.00, cuota: 16.66}
