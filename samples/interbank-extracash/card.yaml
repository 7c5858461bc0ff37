# A loan in 24 cuotas, most of it prepaid after the first. It is the issuer's published example.
extends: interbank-extracash
closing_day: 22
due_day: 18
rates:
  loan: 50.931762  # The TEA of a TEM of 3.49%.
