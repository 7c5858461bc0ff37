# The figures of Cencosud's published example.

- closing_date: 2013-07-20
  due_date: 2013-08-15
  insurance: 7.90
  minimum_payment: 37.90
  full_payment: 1007.90

- closing_date: 2013-08-20
  due_date: 2013-09-15
  interest: 68.97
  insurance: 7.90
  minimum_payment: 106.87
  full_payment: 1046.87
