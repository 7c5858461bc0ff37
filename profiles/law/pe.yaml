# Peru's legal limits as known on 2026-12-21, from the relevant parts of consolidated copies of the
# norms, from official pages and from press reports. Amendments after mid-2025 may be missing.
# Only a `high` confidence may raise an error.

late_penalty:
  norm: Ley 31143
  from:
    2021-03-18: {confidence: medium}  # Issuers had until the end of June to adapt.
    2021-07-01: {confidence: high}

# The central bank's cap on the compensatory TEA. A date with no percent has no known figure.
rate_cap_PEN:
  norm: Ley 31143; tasa máxima del BCRP
  confidence: high
  from:
    2021-05-10: {percent: 83.40, confidence: medium}  # Until July it bound only banks.
    2021-07-01: {percent: 83.40}
    2021-11-01: {percent: 83.64}
    2022-05-01: {percent: 83.70}
    2022-11-01: {percent: 87.91}
    2023-05-01: {percent: 96.32}
    2023-11-01: {percent: 101.86}
    2024-05-01: {percent: 109.83}
    2024-11-01: {percent: 112.98}
    2025-05-01: {percent: 115.14}
    2025-11-01: {percent: 113.16}
    2026-05-01: {percent: 114.13}
    2026-11-01: {percent: 114.68, confidence: medium}
    2027-05-01: {}

rate_cap_USD:
  norm: Ley 31143; tasa máxima del BCRP
  confidence: high
  from:
    2021-05-10: {}
    2022-05-01: {percent: 67.36, confidence: medium}
    2022-11-01: {}
    2024-05-01: {percent: 87.56}
    2024-11-01: {}
    2025-11-01: {percent: 95.40}
    2026-05-01: {percent: 99.84}
    2026-11-01: {percent: 103.14, confidence: medium}
    2027-05-01: {}

# A share of the cap above. Some issuers take the result as an effective rate, and print its nominal
# equivalent: 11.78% for 12.51%. Interest billed at a nominal rate between the two is a review.
moratory_cap:
  norm: Ley 31143; tasa máxima del BCRP
  confidence: high
  from:
    2021-05-10: {percent: 15}

# The moratory rate is nominal, on 360 days, and is not capitalised.
nominal_moratory:
  norm: Res. SBS 3274-2017, art. 11.3
  confidence: high
  from:
    2021-12-01: {days: 360}

# `wording` is searched in a fee's description, in lower case and with no accents. `unless` is the
# wording of a lawful fee that it would also find. Spaces in either don't count. A fee for an ATM
# or another channel, membership, a paper statement and a replacement card are lawful.
forbidden_fee_over_limit:
  confidence: high
  wording: 'exceso\b.*\b(linea|limite) | sobregiro | over.?(the.)?limit'
  unless: '\ben.linea | operaciones | transacciones | retiros | consultas'
  from: &since_2013
    2013-01-01: {norm: Res. SBS 8181-2012}
    2017-11-01: {norm: Res. SBS 3274-2017}

forbidden_fee_keeping_line:
  confidence: high
  wording: '\b(mantenimiento|mant|mantto|administracion)\b.*\blinea | line.maintenance'
  unless: '\ben.linea'
  from: *since_2013

forbidden_fee_complaint:
  confidence: high
  wording: 'reclamo | complaint'
  unless: 'abono | provisional | revers | extorno'  # A disputed charge that is billed again.
  from: *since_2013

# The rule is sure, but a fee for the channel is lawful and banks word it in the same way. So the
# wording alone can only put a fee up for review.
forbidden_fee_cash:
  confidence: medium
  wording: '\b(disp\w*|retiro|adelanto|avance)\b.*\befec'
  unless: 'cajero | canal | \batm\b | ventanilla | agente | agencia | corresponsal | \bred\b'
  from: *since_2013

forbidden_fee_emailed_statement:
  norm: Res. SBS 1801-2014
  confidence: high
  wording: >-
    (?=.*\b(estados?|ee\W*cc|statement)\b)
    .*(\be-?mail|virtual|digital|electronic)
  unless: 'fisico | impreso | papel | paper'
  from:
    2014-03-01: {confidence: medium}  # The day in March on which it began is not known.
    2014-04-01: {}

forbidden_fee_preparing_statement:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: '\b(emision|elaboracion|generacion|preparacion|procesamiento)\b.*\b(estados?|ee\W*cc)\b'
  unless: 'fisico | impres | papel | envio | domicilio | duplicado | copia | adicional | anterior'
  from:
    2017-11-01: {}

forbidden_fee_prepaying:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: >-
    \bpre.?pago | prepayment | precancelacion | \b(pago|cancelacion|amortizacion)\W+anticipad
  unless: >-
    tarjeta.prepago | recarga | celular | cajero | canal | ventanilla | agente | interbanc
    | otro.banco | transferencia | seguro
  from:
    2017-11-01: {}

forbidden_fee_issuing_card:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: '\bemision\W+(de\W+)?(la\W+)?(primera\W+)?(tarj|plastico) | \brenovacion\b.*\bplastico'
  unless: &another_card >-
    adicional | reposicion | duplicado | robo | perdida | extravio | deterioro | prepago | regalo
    | membresia | anual | seguro
  from:
    2017-11-01: {}

# Banks also call the membership a renewal, so this wording can only put a fee up for review.
forbidden_fee_renewing_card:
  norm: Res. SBS 3274-2017
  confidence: medium
  wording: '\brenovacion\b.*\btarj'
  unless: *another_card
  from:
    2017-11-01: {}

forbidden_fee_endorsing_policy:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: '(?=.*\bendos) .*(poliza|seguro|desgravamen)'
  from:
    2017-11-01: {}

# A late fee under another name.
forbidden_fee_collection:
  norm: Ley 31143
  wording: 'cobranza | pago.tardio | atraso | \bmora\b'
  unless: 'cheque'
  from:
    2021-03-18: {confidence: medium}
    2021-07-01: {confidence: high}

membership_in_arrears:
  norm: Res. SBS 1870-2020
  confidence: medium
  from:
    2020-08-30: {}

least_minimum:
  norm: Circular SBS B-2206-2012
  confidence: medium
  from:
    2013-08-30: {divisor: 36, PEN: 30, USD: 10}

# Cuota capital is paid before revolving capital, each from the highest rate down. What is left after
# the revolving debt is a prepayment if it exceeds this many future cuotas of the dearest plan.
payment_order:
  norm: Res. SBS 6523-2013, art. 5-A
  confidence: high
  from:
    2017-06-01: {prepay_above_cuotas: 2}

# A prepayment is free and cuts interest. Paying cuotas ahead (an adelanto) does not cut it.
prepayment:
  norm: Ley 29571, art. 86
  confidence: high
  from:
    2010-12-31: {}  # The day in 2010 on which it began is not known.

# Desgravamen is a rate on the average daily debt. That binds only new contracts and renewals, so a
# flat premium alone is no finding.
insurance_on_average_debt:
  norm: Res. SBS 01147-2021
  confidence: high
  from:
    2022-04-01: {}

# An issuer complies by offering one card without desgravamen, so the charge alone is no finding.
insurance_optional:
  norm: Res. SBS 890-2025
  confidence: high
  from:
    2025-09-09: {}

itf:
  norm: Ley 29667
  confidence: high
  from:
    2011-04-01: {}

complaint:
  norm: Res. SBS 04036-2022
  confidence: high
  from:
    1990-01-01: {business_days: 15}

# Not a law: a payment is taken to have gone to the other currency only at a rate between these.
usual_exchange_rates:
  confidence: inferred
  norm: ""
  from:
    1990-01-01: {low: 2.4, high: 4.5}
