# An invented card of a bank that has no profile. Nothing here tells its method.
extends: peru
closing_day: 15
due_day: 10
credit_line: 2000.00
rates: {purchase: 98.90, cash: 101.90, cuotas: 94.90, moratory: 9.95}
