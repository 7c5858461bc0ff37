"""Where the parts of a chart of the daily balance go, in the units of its SVG."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO, cents, grouped
from tarjeta_cli.report.screens.page import BalanceChart
from tarjeta_cli.report.wording import values

_DAY = dt.timedelta(days=1)
_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 400, 64, 396, 10, 130
_FIRST_BAR, _BAR_PITCH, _MOST_BARS = 152, 14, 24
_ROOM_FOR_A_DATE = 48


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: str


class Band(NamedTuple):
    x: float
    width: float


class Bar(NamedTuple):
    band: Band
    y: float


class Plot(NamedTuple):
    """`line` is an SVG path, and `zero` the height of a balance of nothing."""

    width: int
    height: int
    left: int
    right: int
    top: int
    bottom: int
    zero: float
    line: str
    shades: list[Band]
    bars: list[Bar]
    labels: list[Label]


def plot(chart: BalanceChart) -> Plot:
    first = min([chart.points[0][0], *(stretch.first for stretch in chart.stretches)])
    last = max([chart.closing, *(stretch.last for stretch in chart.stretches)])
    amounts = [ZERO, *(amount for _day, amount in chart.points)]
    low, high = min(amounts), max(amounts)

    def x(day: dt.date) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * (day - first).days / ((last - first).days + 1), 1)

    def y(amount: Decimal) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * float((amount - low) / (high - low or 1)), 1)

    def band(since: dt.date, until: dt.date) -> Band:
        return Band(x(since), round(x(until + _DAY) - x(since), 1))

    (start, opening), *later = chart.points
    steps = "".join(f"H{x(day)}V{y(amount)}" for day, amount in later)
    labels = [Label(_LEFT - 4, y(amount) + 4, grouped(amount), "end") for amount in {low, high}]
    labels.append(Label(_LEFT, _BOTTOM + 14, values.day_and_month(first), "start"))
    labels.append(Label(_RIGHT, _BOTTOM + 14, values.day_and_month(last), "end"))
    if _LEFT + _ROOM_FOR_A_DATE < x(chart.closing) < _RIGHT - _ROOM_FOR_A_DATE:
        closing = values.day_and_month(chart.closing)
        labels.append(Label(x(chart.closing), _BOTTOM + 14, closing, "middle"))
    # With more than fit, the shading alone shows them, and the arithmetic lists them.
    with_bars = chart.stretches if len(chart.stretches) <= _MOST_BARS else ()
    bars = []
    for row, stretch in enumerate(with_bars):
        top = _FIRST_BAR + row * _BAR_PITCH
        bars.append(Bar(band(stretch.first, stretch.last), top))
        labels.append(Label(_LEFT - 4, top + 9, grouped(cents(stretch.amount)), "end"))
    return Plot(
        width=_WIDTH,
        height=_FIRST_BAR + len(bars) * _BAR_PITCH,
        left=_LEFT,
        right=_RIGHT,
        top=_TOP,
        bottom=_BOTTOM,
        zero=y(ZERO),
        line=f"M{x(start)} {y(opening)}{steps}H{x(chart.closing + _DAY)}",
        shades=[band(*days) for days in sorted({(s.first, s.last) for s in chart.stretches})],
        bars=bars,
        labels=sorted(labels),
    )
