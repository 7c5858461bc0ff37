title: A Nicaraguan issuer that posts bonificable interest and reverses it (Banpro, BAC)
extends: nicaragua

revolving:
  method: posted
  full_payment_unit: 1
  # Where the pago de contado is due before the minimum, by how many days.
  full_payment_days_early: 0

sources:
  revolving: {status: assumed, note: "A guide of 2010 shows the balance and the contado, not the interest."}
  minimum: {status: assumed}
  fees: {status: assumed}
  mora: {status: assumed}
  value_maintenance: {status: assumed}
  calendar: {status: assumed}
