# A purchase in cuotas at 0%, and cash from one of the bank's own ATMs.
extends: interbank
closing_day: 20
due_day: 15
rates:  # TEA, in percent
  cash: 90
# This holder's contract and tariff agree with the profile.
confirmed: [revolving, minimum, fees.cash, insurance]
