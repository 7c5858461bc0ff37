# The due dates and cuotas of the published tables. The closing dates follow from the closing day.

- closing_date: 2021-09-22
  due_date: 2021-10-18
  cuotas: 361.83
  minimum_payment: 361.83

- closing_date: 2021-10-22
  due_date: 2021-11-18
  cuotas: 361.83
  minimum_payment: 361.83

# After the prepayment two cuotas are left, in place of 22.
- closing_date: 2021-11-22
  due_date: 2021-12-20
  cuotas: 246.60
  cuota_interest: 16.36
  minimum_payment: 246.60

- closing_date: 2021-12-22
  due_date: 2022-01-18
  cuotas: 246.60
  cuota_interest: 8.04
  minimum_payment: 246.60
