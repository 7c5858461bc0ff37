# The card has no balance in dollars.
title: Banco Falabella, CMR (Peru)
known_as: [CMR, Saga]
extends: peru

revolving:
  method: held_back

minimum:
  divisor: 24
  floor: {PEN: 30}

sources:
  revolving: {status: assumed, note: No formula of this issuer's is known.}
  revolving.method: {status: assumed, note: "Its terms of 2021 waive the interest of a month paid in time, and give no formula."}
  cuotas: {status: assumed, note: No formula of this issuer's is known.}
  minimum.divisor: {status: published, note: Its terms of 2021}
  minimum.floor: {status: published, note: Its terms of 2021}
