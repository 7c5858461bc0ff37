title: A Nicaraguan issuer that posts bonificable interest and reverses it
extends: nicaragua

revolving:
  method: posted
  full_payment_unit: 0.01
  # Where the pago de contado is due before the minimum, by how many days.
  full_payment_days_early: 0

# What is published for `nicaragua` is another issuer's word, so here it is only assumed.
sources:
  rates.cash: {status: assumed}
  rates.moratory: {status: assumed}
  calendar: {status: assumed}
  revolving: {status: assumed, note: "A guide of 2010 shows the balance and the contado, not the interest."}
  revolving.full_payment_unit: {status: assumed, note: "Eight real contados keep their cents. The guide of 2010 drops them."}
  minimum: {status: assumed}
  fees: {status: assumed}
  value_maintenance: {status: assumed}
  mora: {status: assumed}
  payment_order: {status: assumed}
  projection: {status: assumed}
