title: Banco Ripley (Peru)
extends: peru

rates:
  cuotas: 80.29

revolving:
  conversion: daily_factor

cuotas:
  periods: monthly

sources:
  rates: {status: example}
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  revolving.conversion: {status: assumed, note: "Its terms of 2019 give this daily rate, and not how it is applied."}
  cuotas: {status: assumed, note: "Its example is the regulator's standard case, and doesn't show how a real plan is billed."}
