# A base for any Peruvian issuer: the national rules, and common practice where they are silent.
title: Any Peruvian issuer (a base to extend)
known_as: [BanBif, Pichincha, Oh, Banco de la Nación, Banco GNB, Banco de Comercio, Bancom]
country: PE
currency: PEN
closing_day: 20
rates: {}

calendar:
  due_after_days: 25
  closing_moves: {}
  due_moves: {}

revolving:
  method: held_back
  conversion: monthly_factor
  rounding: each_stretch
  cash: at_closing

cuotas:
  periods: monthly

minimum:
  method: share_of_capital
  divisor: 36
  floor: {PEN: 30, USD: 10}
  over_line: on_top

fees: {}

itf:
  percent: {2011-04-01: 0.005}
  multiple: 0.05
  in_debt: false

mora:
  compensatory: {base: cuota_capital, conversion: monthly_factor, rate: purchase, payment_day_counts: false}
  moratory: {base: capital, conversion: nominal_360, rate: moratory}

payment_order:
  overdue_first: true
  dearest_first: true
  prepay_above_cuotas: 2
  steps:
    - insurance
    - penalty
    - moratory_interest
    - fee
    - interest
    - cash_cuotas.capital
    - loan.capital
    - cuotas.capital
    - minimum_capital
    - cash.capital
    - purchase.capital
    - unbilled
    - future_capital

sources:
  country: {status: published}
  currency: {status: published}
  closing_day: {status: example}
  calendar: {status: example}
  cuotas: {status: assumed, note: The textbook annuity. It gives the figures that Ripley and Scotiabank publish.}
  minimum: {status: assumed, note: The least that the SBS allows. An issuer may ask for more.}
  itf: {status: published, note: Ley 29667}
  itf.in_debt: {status: assumed}
  payment_order.dearest_first: {status: published, note: "Res. SBS 6523-2013, art. 5-A"}
  payment_order.prepay_above_cuotas: {status: published, note: "Res. SBS 6523-2013, art. 5-A"}
