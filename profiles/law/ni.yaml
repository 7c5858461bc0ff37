# Nicaragua's legal limits as known on 2026-12-21, from official pages, press reports and secondary
# copies. No regulation was read in full. Only a `high` confidence may raise an error.

# The law surely voids fixed late fees and interest on interest. But issuers publish a collection
# charge under the regulator's norm, so one is only a review.
late_penalty:
  norm: Ley 515, art. 11
  confidence: medium
  from:
    2005-01-01: {}

least_minimum:
  norm: Norma para las Operaciones de Tarjetas de Crédito (SIBOIF)
  confidence: medium
  from:
    2010-01-01: {percent: 4}
    2020-01-01: {percent: 3}
    2020-06-17: {percent: 2}
    2024-04-01: {percent: 2.5}
    2025-04-01: {percent: 3, confidence: inferred}
    2026-04-01: {percent: 3.5, confidence: inferred}
    2027-04-01: {percent: 4}

# Córdobas to the dollar. Each day multiplies the rate by (1 + percent)^(1 / days in that year).
# The anchor is fitted to official values of 2012, 2018 and 2020; earlier years are untested.
exchange_rate:
  norm: Tipo de cambio oficial del BCN
  confidence: high
  anchor: 36.624269
  anchor_date: 2023-12-31
  from:
    2004-01-01: {percent: 5}
    2019-11-01: {percent: 3}
    2020-12-01: {percent: 2}
    2023-02-01: {percent: 1}
    2024-01-01: {percent: 0}
    2027-01-01: {}  # Nothing was announced, so the last rate goes on as an assumed value.

# Not a law: a payment is taken to have gone to the other currency only at a rate between these.
usual_exchange_rates:
  confidence: inferred
  norm: ""
  from:
    1990-01-01: {low: 15, high: 36}
    2021-01-01: {low: 34, high: 42}
