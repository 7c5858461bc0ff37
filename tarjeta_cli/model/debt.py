"""The names of the parts of a debt, as payment orders and openings spell them."""

REVOLVING_PLANS = ("cash", "purchase")
CUOTA_PLANS = ("cash_cuotas", "loan", "cuotas")
PLANS = (*REVOLVING_PLANS, *CUOTA_PLANS)
RATE_NAMES = ("purchase", "cash", "cuotas", "cash_cuotas", "loan", "moratory")

# The plan of whatever belongs to the card as a whole.
ACCOUNT = "account"
# Fees that an order may rank by name. Otherwise they go with `fee`.
NAMED_FEES = ("membership", "returned_cheque", "liquidation_interest", "value_maintenance")

CONCEPTS_BY_PLAN: dict[str, tuple[str, ...]] = {
    ACCOUNT: ("insurance", "penalty", "moratory_interest", "fee", *NAMED_FEES),
    "cash": ("fee", "interest", "excess", "minimum_capital", "capital", "unbilled"),
    "purchase": ("interest", "excess", "minimum_capital", "capital", "unbilled"),
    "cash_cuotas": ("fee", "interest", "capital", "future_capital"),
    "loan": ("fee", "interest", "capital", "future_capital"),
    "cuotas": ("interest", "capital", "future_capital"),
}


# A plan and a concept.
Slot = tuple[str, str]


def slot_name(plan: str, concept: str) -> str:
    return concept if plan == ACCOUNT else f"{plan}.{concept}"


SLOTS: dict[str, Slot] = {
    slot_name(plan, concept): (plan, concept)
    for plan, concepts in CONCEPTS_BY_PLAN.items()
    for concept in concepts
}
