# An issuer with no profile of its own: the card gives what its tariff says.
extends: peru
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  cuotas: 80.29
insurance:
  amount: 9.90
# The contract describes the textbook annuity, which the base only assumes.
confirmed: [cuotas]
