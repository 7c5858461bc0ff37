# What the bank printed. The cuota and its first interest are those that Ripley publishes for this
# amount and rate.

- closing_date: 2025-03-20
  due_date: 2025-04-15
  cuotas: 113.04
  cuota_interest: 50.34
  insurance: 9.90
  minimum_payment: 122.94
  full_payment: 122.94

# The interest is 937.30 × 5.0343%.
- closing_date: 2025-04-20
  due_date: 2025-05-15
  cuotas: 113.04
  cuota_interest: 47.19
  insurance: 9.90
  minimum_payment: 122.94
  full_payment: 122.94
