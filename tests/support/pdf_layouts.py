"""A month drawn in a random layout: its columns, labels, signs, dates, sections and page breaks.

A line is a list of cells, each `(x, text)` or `(x, text, share)`, where `share` is how much of the
text lies left of `x`. Nothing here comes from the reader.
"""

from types import SimpleNamespace

from tests.support.pdf_months import CHARGES, ZERO, summed
from tests.support.pdf_writer import Piece, write_pdf

MONTHS = "enero febrero marzo abril mayo junio julio agosto setiembre octubre noviembre diciembre"
SYMBOLS = {"PEN": ("S/", "S/."), "NIO": ("C$",), "USD": ("US$", "$")}
NAMES = {"PEN": "Soles", "NIO": "Córdobas", "USD": "Dólares"}
WHOLE_DATES = (
    "{d}/{m}/{Y}",
    "{d}/{m}/{y}",
    "{d}-{m}-{Y}",
    "{d}-{M}-{Y}",
    "{d} {M} {Y}",
    "{Y}-{m}-{d}",
)
ROW_DATES = (*WHOLE_DATES, "{d}{M}", "{d}-{M}", "{d} {M}", "{M}/{d}", "{d}/{m}", "{m}/{d}")
LABELS = {
    "closing": (
        "Fecha de cierre",
        "Fecha de corte",
        "Cierre de facturación",
        "Fecha de facturación",
    ),
    "due": (
        "Último día de pago",
        "Fecha límite de pago",
        "Fecha de vencimiento",
        "Pagar hasta",
        "Fecha máxima de pago",
    ),
    "period": ("Periodo de facturación", "Período", "Ciclo de facturación", "Periodo facturado"),
    "line": ("Línea de crédito", "Límite de crédito", "Línea total", "Tu línea de crédito"),
    "minimum": (
        "Pago mínimo",
        "Pago mínimo del mes",
        "Monto mínimo a pagar",
        "Pago mínimo del periodo",
    ),
    "full": (
        "Pago total",
        "Pago del mes",
        "Pago total del mes",
        "Pago de contado",
        "Total a pagar",
    ),
    "opening": ("Saldo anterior", "Deuda anterior", "Saldo del mes anterior", "Saldo inicial"),
    "total": ("Total del mes", "Monto total facturado", "Totales", "Total", "Saldo actual", None),
    "name": ("Descripción", "Concepto", "Detalle", "Comercio", "Establecimiento"),
    "payments": (
        "Pagos realizados",
        "Pagos y abonos",
        "Abonos",
        "Pagos/Abonos realizados en el mes",
    ),
    "purchases": (
        "Consumos",
        "Tus compras",
        "Consumos del periodo",
        "Compras y retiros",
        "Lo que usaste",
    ),
    "charges": (
        "Otros cobros",
        "Intereses, comisiones y gastos",
        "Otros cargos",
        "Comisiones y seguros",
    ),
    "cuotas": ("Consumos en cuotas", "Detalle de cuotas", "Compras en cuotas", "Plan de cuotas"),
}
CHOICES = {
    "font": ("Courier", "Helvetica", "Helvetica"),
    "size": (6, 7, 8),
    "spacing": (1.3, 1.5, 1.7, 2.1),
    "case": (str, str.upper),
    "header_date": (*WHOLE_DATES, "{e} de {N} de {Y}"),
    "row_date": ROW_DATES,
    "dates": ("one", "one", "posted first", "posted second"),
    "reference": (False, False, True),
    "money": ("filled", "placed", "placed", "symbol", "sides", "by currency", "named", "balance"),
    "empty": ("0.00", "-", "---"),
    "align": (1, 1, 1, 0, 0.5),
    "heading_shift": (0, 0, -22, 14),
    "dollars_first": (False,) * 7 + (True,),
    "original": (False,) * 5 + (True,),
    "thousands": (",", ",", ",", ""),
    "sign": ("-{}", "-{}", "{}-", "{}-", "({})", "{} CR", "section", "turned"),
    "summary": ("table", "boxes", "inline", "per currency", "grid"),
    "summary_last": (False, False, False, True),
    "breakdown": (False, True),
    "opening": ("undated", "undated", "dated", "summary"),
    "period": ("closing", "period", "both"),
    "dates_under": (False, True),
    "sections": (False, True),
    "subtotals": (False, True),
    "dated_charges": (True, True, False),
    "cuotas": ("inline", "section", "lump", "after"),
    "notation": (
        "{n:02}/{c:02}",
        "{n} de {c}",
        "({n:02}/{c:02})",
        "CUOTA:{n:02}/{c:02}",
        "{n}/{c}",
    ),
    "interest_first": (False, True),
    "rates": (None, "table", "inline", "columns"),
    "per_page": (9, 14, 23, 45),
    "repeats": ("nothing", "headings", "header"),
    "wraps": (False, True),
    "notes": (False, True),
}
NOTES = (
    "Si solo realiza el pago mínimo de S/ 30.00 tardará 36 meses, con S/ 812.40 de intereses.",
    "En 12 cuotas con una TEA desde 19.90% del 01/03/2026 al 31/03/2026. TCEA máxima 145.20%",
    "Puede pagar en agentes BCP, Interbank o Scotiabank. Membresía anual: S/ 120.00",
)
FIRST_COLUMN, COLUMN_WIDTH = 610, 75


def random_layout(chance, month):
    style = SimpleNamespace(**{name: chance.choice(options) for name, options in CHOICES.items()})
    style.labels = {name: chance.choice(options) for name, options in LABELS.items()}
    style.symbols = {
        c: chance.choice(SYMBOLS[c]) + chance.choice(("", " ")) for c in month.currencies
    }
    style.by_symbol = chance.random() < 0.3
    if style.money == "balance" and len(month.currencies) > 1:
        style.money = "sides"
    if style.money in ("sides", "balance"):
        style.sign = "-{}"
    style.sections |= style.sign == "section" or style.cuotas == "section"
    style.breakdown |= style.opening == "summary"
    return Layout(month, style)


class Layout:
    def __init__(self, month, style):
        self.month, self.style = month, style
        self.currencies = month.currencies[:: -1 if style.dollars_first else 1]

    def pdf(self, without=None):
        """`without` is a row or a plan that is left out, though the totals still count it."""
        style, self.without = self.style, without
        header, summary = self._header(), [*self._summary(), []]
        body = [*self._list(), [], *self._rates()]
        top = header if style.summary_last else [*header, *summary]
        body += [[], [], [], *summary] if style.summary_last else []
        pages = [top]
        headings = []
        for index, line in enumerate(body):
            is_rest_of_name = line and line[0] == "wrapped"
            is_in_box = index > len(body) - len(summary) - 12
            if len(pages[-1]) - len(top) >= style.per_page and not (is_rest_of_name or is_in_box):
                repeated = {"nothing": [], "headings": headings, "header": [*top, *headings]}
                pages.append(list(repeated[style.repeats]))
            if line and line[0] == "headings":
                headings = [line[1:]]
            pages[-1].append([cell for cell in line if not isinstance(cell, str)])
        return write_pdf([self._drawn(lines, n, len(pages)) for n, lines in enumerate(pages, 1)])

    def _drawn(self, lines, number, count):
        style, pieces = self.style, []
        symbol = style.symbols[self.month.currencies[0]]
        notes = [[(30, note.replace("S/ ", symbol))] for note in NOTES] if style.notes else []
        foot = [*notes, [(400, f"Página {number} de {count}")]]
        step = min(style.size * style.spacing, 800 / len(lines))
        places = [880 - step * index for index in range(len(lines))]
        places += [55 - 12 * index for index in range(len(foot))]
        for y, line in zip(places, [*lines, *foot], strict=True):
            for x, text, *share in line:
                piece = Piece(x, y, text, style.size, font=style.font)
                pieces.append(piece._replace(x=x - piece.width * sum(share)))
        return [piece for piece in pieces if piece.text]

    def _label(self, name):
        return self.style.case(self.style.labels[name])

    def _date(self, day, form=None):
        name = MONTHS.split()[day.month - 1]
        short = self.style.case(name[:3].title())
        parts = {"d": f"{day:%d}", "e": day.day, "m": f"{day:%m}", "y": f"{day:%y}", "Y": day.year}
        return (form or self.style.header_date).format(M=short, N=name, **parts)

    def _number(self, amount):
        return f"{amount:,.2f}".replace(",", self.style.thousands)

    def _money(self, amount, currency):
        return self.style.symbols[currency] + self._number(amount)

    def _name(self, currency):
        style = self.style
        return style.symbols[currency].strip() if style.by_symbol else style.case(NAMES[currency])

    def _header(self):
        month, style = self.month, self.style
        period = f"del {self._date(month.start)} al {self._date(month.closing)}"
        cells = [("period", period)] if style.period != "closing" else []
        cells += [("closing", self._date(month.closing))] if style.period != "period" else []
        cells += [
            ("due", self._date(month.due)),
            ("line", self._money(month.line, month.currencies[0])),
        ]
        lines = [
            [(30, "ESTADO DE CUENTA"), (400, "Tarjeta 4000-00**-****-0000")],
            [(30, "TITULAR EJEMPLO PRUEBA")],
            [(30, "AV. INVENTADA 123")],
            [],
        ]
        if style.dates_under:
            places = (30, 330, 490, 650)
            lines.append(
                [(x, self._label(name)) for x, (name, _) in zip(places, cells, strict=False)]
            )
            lines.append([(x, value) for x, (_, value) in zip(places, cells, strict=False)])
        else:
            lines += [[(30, f"{self._label(name)}:"), (170, value)] for name, value in cells]
        return [*lines, []]

    def _summary(self):
        month, style = self.month, self.style
        figures = [(self._label("full"), month.full), (self._label("minimum"), month.minimum)]
        if style.breakdown:
            sums = {"Pagos": ("payment", "refund"), "Consumos": ("purchase", "cash")}
            sums |= {"Intereses": ("interest",), "Comisiones y gastos": ("fee", "insurance")}
            parts = [(self._label("opening"), month.opening)]
            for label, kinds in sums.items():
                rows = [row for row in month.rows if row.kind in kinds]
                parts.append(
                    (style.case(label), {c: abs(summed(rows, c)) for c in self.currencies})
                )
            figures = [*parts, *figures]
        currencies = self.currencies
        places = range(90, 900, 115)
        if style.summary == "table":
            lines = [[(300 + 90 * i, self._name(c), 1) for i, c in enumerate(currencies)]]
            for label, amounts in figures:
                cells = [
                    (300 + 90 * i, self._number(amounts[c]), 1) for i, c in enumerate(currencies)
                ]
                lines.append([(30, label), *cells])
            return lines
        if style.summary == "inline":
            return [
                [(30, f"{label}: " + " y ".join(self._money(amounts[c], c) for c in currencies))]
                for label, amounts in figures
            ]
        if style.summary == "per currency":
            return [
                [
                    cell
                    for i, c in enumerate(currencies)
                    for cell in (
                        (30 + 330 * i, f"{label} {self._name(c)}"),
                        (280 + 330 * i, self._number(amounts[c]), 1),
                    )
                ]
                for label, amounts in figures
            ]
        shift = 25 * style.align
        lines = [
            [
                (x + shift, label, style.align / 2)
                for x, (label, _) in zip(places, figures, strict=False)
            ]
        ]
        for c in currencies:
            write = self._number if style.summary == "grid" else lambda a, c=c: self._money(a, c)
            cells = [
                (x + shift, write(amounts[c]), style.align / 2)
                for x, (_, amounts) in zip(places, figures, strict=False)
            ]
            lines.append([(20, self._name(c)), *cells] if style.summary == "grid" else cells)
        return lines

    def _rates(self):
        rates, names = self.month.rates, {"purchase": "compras", "cash": "disposición de efectivo"}
        columns = list(zip((300, 390), self.currencies, strict=False))
        if self.style.rates == "table":
            return [
                [(30, "Tasas de interés"), *((x, self._name(c)) for x, c in columns)],
                *(
                    [(30, f"TEA {name}"), *((x, f"{rates[c][plan]}%") for x, c in columns)]
                    for plan, name in names.items()
                ),
            ]
        if self.style.rates == "inline":
            return [
                [(30, f"Tasa anual de {name} en {NAMES[c].lower()}: {rates[c][plan]} %")]
                for c in self.currencies
                for plan, name in names.items()
            ]
        if self.style.rates == "columns":
            return [
                [(30, "Tasa efectiva anual (TEA)")],
                [(150, "Compras"), (260, "Efectivo")],
                *(
                    [
                        (30, NAMES[c]),
                        (150, f"{rates[c]['purchase']}%"),
                        (260, f"{rates[c]['cash']}%"),
                    ]
                    for c in self.currencies
                ),
            ]
        return []

    def _list(self):
        if self.style.money != "by currency":
            return self._ledger(self.currencies)
        title = self.style.case("Movimientos en {}").replace("{}", "{0}")
        return [
            line
            for c in self.currencies
            for line in ([(30, title.format(self._name(c)))], *self._ledger([c]), [])
        ]

    def _ledger(self, currencies):
        month, style = self.month, self.style
        self.shown, self.balance = currencies, month.opening[currencies[0]]
        rows = [row for row in month.rows if row.currency in currencies]
        plans = [plan for plan in month.plans if plan.currency in currencies]
        lines = [self._headings()]
        if style.opening != "summary":
            day = self._date(month.start, style.row_date) if style.opening == "dated" else ""
            for cells in self._figure(month.opening):
                lines.append([(30, day), (215, self._label("opening")), *cells])
        groups = {"purchases": rows}
        if style.sections:
            groups = {
                "payments": [row for row in rows if row.amount < 0],
                "purchases": [row for row in rows if row.amount > 0 and row.kind not in CHARGES],
                "cuotas": plans if style.cuotas == "section" else [],
                "charges": [row for row in rows if row.kind in CHARGES],
            }
        if style.cuotas == "inline":
            groups["purchases"] = [*plans, *groups["purchases"]]
        for name, items in groups.items():
            lines += self._section(name, items) if items else []
        if style.cuotas == "lump":
            for c in (c for c in currencies if summed(plans, c)):
                day = self._date(month.closing, style.row_date)
                lines.append([(30, day), (215, "CUOTA DEL MES"), *self._cells(summed(plans, c), c)])
        if style.labels["total"]:
            billed = {
                c: month.full[c] - summed(plans, c) * (style.cuotas == "after") for c in currencies
            }
            lines += [[(215, self._label("total")), *cells] for cells in self._figure(billed)]
        if plans and style.cuotas in ("lump", "after"):
            lines += [[], *self._section("cuotas", plans)]
        return lines

    def _section(self, name, items):
        style = self.style
        lines = [[(30, self._label(name))]] if style.sections or name == "cuotas" else []
        if name == "cuotas":
            parts = ("Capital", "Interés")[:: -1 if style.interest_first else 1]
            headings = zip(
                (370, 425, 465, 510, 550), ("Importe", "Cuota", "TEA", *parts), strict=True
            )
            lines.append([(x, text, 1) for x, text in headings])
        for item in items:
            if item is not self.without:
                lines += self._row(item) if hasattr(item, "kind") else self._plan(item, name)
        if style.sections and style.subtotals and style.money != "balance":
            sums = {c: summed(items, c) for c in self.shown}
            lines += [[(215, style.case("Subtotal")), *cells] for cells in self._figure(sums)]
        return lines

    def _columns(self):
        """Each one's heading, currency and side."""
        money, case = self.style.money, self.style.case
        if money == "balance":
            return [(case(text), self.shown[0], text) for text in ("Cargos", "Abonos", "Saldo")]
        if money == "sides":
            sides = ("Cargos", "Abonos")
            return [
                (f"{case(s)} {self.style.symbols[c]}".strip(), c, s)
                for c in self.shown
                for s in sides
            ]
        if money in ("filled", "placed"):
            return [(self._name(c), c, None) for c in self.shown]
        return [(case("Importe"), None, None)]

    def _headings(self):
        style = self.style
        cells = [(30, style.case("Fecha")), (215, self._label("name"))]
        cells += [(100, style.case("F. Proceso"))] if style.dates != "one" else []
        for index, (text, _currency, _side) in enumerate(self._columns()):
            cells.append(
                (FIRST_COLUMN + COLUMN_WIDTH * index + style.heading_shift, text, style.align)
            )
        return ["headings", *cells]

    def _signed(self, amount, currency, is_total=False):
        style = self.style
        size = abs(amount)
        text = self._money(size, currency) if style.money == "symbol" else self._number(size)
        if style.sign == "turned" and not is_total:
            return f"-{text}" if amount > 0 else text
        if amount >= 0 or style.sign == "section":
            return text
        return (style.sign if "{}" in style.sign else "-{}").format(text)

    def _cell(self, index, text):
        # A sign after the amount hangs to the right of the column.
        hang = self.style.size * 0.6 * (len(text) - len(text.rstrip("-) CR"))) * text[0].isdigit()
        return (
            FIRST_COLUMN + COLUMN_WIDTH * index + hang * self.style.align,
            text,
            self.style.align,
        )

    def _cells(self, amount, currency, is_total=False):
        style, cells = self.style, []
        self.balance += 0 if is_total else amount
        for index, (_text, of, side) in enumerate(self._columns()):
            if side == "Saldo":
                cells.append(
                    self._cell(index, self._signed(amount if is_total else self.balance, of))
                )
            elif of in (None, currency) and side in (None, "Abonos" if amount < 0 else "Cargos"):
                if not (is_total and style.money == "balance"):
                    cells.append(
                        self._cell(
                            index, self._signed(abs(amount) if side else amount, currency, is_total)
                        )
                    )
            elif style.money == "filled" and not is_total:
                cells.append(self._cell(index, style.empty))
        if style.money == "named":
            cells.append((880, currency))
        return cells

    def _figure(self, amounts):
        """One line for both currencies, or a line for each where they share a column."""
        lines = [self._cells(amounts[c], c, is_total=True) for c in self.shown]
        return (
            lines
            if self.style.money in ("symbol", "named")
            else [[cell for line in lines for cell in line]]
        )

    def _dates(self, date, posted):
        style = self.style
        days = {"one": [posted], "posted first": [posted, date], "posted second": [date, posted]}
        cells = [
            (30 + 70 * i, self._date(day, style.row_date))
            for i, day in enumerate(days[style.dates])
        ]
        return [*cells, (170, f"{posted:%j}7041" if style.reference else "")]

    def _row(self, row):
        style = self.style
        is_dated = style.dated_charges or row.kind not in CHARGES
        cells = [
            *(self._dates(row.date, row.posted) if is_dated else []),
            *self._cells(row.amount, row.currency),
        ]
        if style.original and row.currency == "USD" and row.kind == "purchase":
            cells.append((520, f"EUR {row.amount * 9 / 10:.2f}", 1))
        name, rest = row.name, ""
        if style.wraps and len(name) > 30:
            cut = name.rindex(" ", 0, 26)
            name, rest = name[:cut], name[cut + 1 :]
        return [[*cells, (215, name)], *([["wrapped", (215, rest)]] if rest else [])]

    def _plan(self, plan, section):
        style = self.style
        notation = style.notation.format(n=plan.number, c=plan.count)
        date = self._date(plan.date, style.row_date)
        cells = [(30, date), (215, plan.name), (425, notation, 1)]
        if section == "cuotas":
            parts = (plan.capital, plan.interest)[:: -1 if style.interest_first else 1]
            texts = (self._number(plan.price), f"{plan.tea}%", *map(self._number, parts))
            cells += [(x, text, 1) for x, text in zip((370, 465, 510, 550), texts, strict=True)]
        return [[*cells, *self._cells(plan.amount, plan.currency)]]

    def expected(self):
        """What a right reading has, in the form of `pdf_checks.essence`."""
        month, style = self.month, self.style
        found = {}
        for c in month.currencies:
            rows = [row for row in month.rows if row.currency == c]
            plans = [plan for plan in month.plans if plan.currency == c]
            if not (rows or plans or month.opening[c]):
                continue
            is_detailed = style.cuotas != "inline"
            found[c] = {
                "dates": (
                    None if style.period == "closing" else month.start,
                    month.closing,
                    month.due,
                ),
                "figures": (month.opening[c], month.minimum[c], month.full[c]),
                "line": None if c == "USD" else month.line,
                "rates": month.rates[c] if style.rates else {},
                "rows": sorted(
                    (
                        row.posted if style.dates == "one" else row.date,
                        row.kind,
                        abs(row.amount),
                        row.name,
                    )
                    for row in rows
                ),
                "plans": sorted(
                    (p.number, p.count, p.amount, p.date, p.name)
                    + ((p.price, p.tea, p.capital, p.interest) if is_detailed else (None,) * 4)
                    for p in plans
                ),
                "cuotas": summed(plans, c) or ZERO,
            }
        return found
