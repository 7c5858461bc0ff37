title: Scotiabank (Peru)
known_as: [Scotia, Scotia Bank]
extends: peru

rates:
  cuotas: 112.99

cuotas:
  periods: monthly

minimum:
  divisor: 36
  floor: {PEN: 30}

insurance:
  percent: 0.35
  cap: {USD: 5.41}

sources:
  rates: {status: example}
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  cuotas: {status: assumed, note: "Its example is the regulator's standard case, and doesn't show how a real plan is billed."}
  minimum.divisor: {status: published, note: Its terms of 2019}
  minimum.floor: {status: assumed, note: Its terms of 2019 give S/ 30. The floor in dollars is not known.}
  insurance: {status: example, note: Its tariff of 2025. The cap in soles is not known.}
