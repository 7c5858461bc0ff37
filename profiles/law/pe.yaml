# Peru's legal limits as known on 2026-12-21, from official pages, press reports and secondary
# copies. No regulation was read in full. Only a `high` confidence may raise an error.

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
    2026-05-01: {percent: 114.13, confidence: medium}
    2026-11-01: {percent: 114.68, confidence: medium}
    2027-05-01: {}

rate_cap_USD:
  norm: Ley 31143; tasa máxima del BCRP
  confidence: medium
  from:
    2021-05-10: {}
    2022-05-01: {percent: 67.36}
    2022-11-01: {}
    2024-05-01: {percent: 87.56}
    2024-11-01: {}
    2026-05-01: {percent: 99.84}
    2026-11-01: {percent: 103.14}
    2027-05-01: {}

# A share of the cap above. It is compared with the rate as stated, the kinder reading.
moratory_cap:
  norm: Ley 31143; tasa máxima del BCRP
  confidence: medium
  from:
    2021-05-10: {percent: 15}

# `wording` is searched in a fee's description, in lower case and with no accents. A fee for an
# ATM or another channel, membership and a paper statement are lawful.
forbidden_fee_over_limit:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: 'exceso\b.*\b(linea|limite)|sobregiro|over.?(the.)?limit'
  from:
    2013-01-01: {confidence: medium}  # The day in 2013 on which it began is not known.
    2014-01-01: {}

forbidden_fee_keeping_line:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: '(mantenimiento|mant\.?|administracion)\b.*\blinea|line maintenance'
  from:
    2013-01-01: {confidence: medium}
    2014-01-01: {}

# The rule is sure, but a fee for the channel is lawful and banks word it in the same way. So the
# wording alone can only put a fee up for review.
forbidden_fee_cash:
  norm: Res. SBS 3274-2017
  confidence: medium
  wording: '\b(disp\w*|retiro|adelanto|avance)\b.*\befec'
  unless: 'cajero|canal|\batm\b|ventanilla|agente|agencia|corresponsal|\bred\b'
  from:
    2013-01-01: {}

forbidden_fee_emailed_statement:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: '(estado|eecc|ee\.cc|statement).*(correo electronico|e-?mail|virtual|digital|electronico)|(e-?mail|virtual|digital|electronico).*(estado|eecc|statement)'
  from:
    2017-01-01: {confidence: medium}
    2018-01-01: {}

forbidden_fee_complaint:
  norm: Res. SBS 3274-2017
  confidence: high
  wording: 'reclamo|complaint'
  from:
    2017-01-01: {confidence: medium}
    2018-01-01: {}

# A late fee under another name.
forbidden_fee_collection:
  norm: Ley 31143
  wording: 'cobranza|pago tardio|atraso|\bmora\b'
  from:
    2021-03-18: {confidence: medium}
    2021-07-01: {confidence: high}

membership_in_arrears:
  norm: Res. SBS 1870-2020
  confidence: medium
  from:
    2020-08-30: {}

least_minimum:
  norm: Reglamento de Tarjetas de Crédito y Débito de la SBS
  confidence: medium
  from:
    2013-08-30: {divisor: 36, PEN: 30, USD: 10}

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
