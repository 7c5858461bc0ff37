"""The questions that `tarjeta init` asks on a terminal."""

import re
import sys
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import TypeVar

from tarjeta_cli.cli import terminal
from tarjeta_cli.engine import rates
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import SYMBOLS, percent, with_symbol
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.parse.values import BadValueError, parse_rate
from tarjeta_cli.profile.banks import alternative_to, profile_misspelt_as, profiles_known_as
from tarjeta_cli.profile.rules import Rules, load_rules
from tarjeta_cli.report.wording import names
from tarjeta_cli.report.wording.values import capitalized
from tarjeta_cli.store import questions
from tarjeta_cli.store.new_card import ACTUAL_FILE
from tarjeta_cli.store.questions import Answers, Question, TypedStatement

Value = TypeVar("Value")
_DOLLARS = "USD"
_MONTHLY = re.compile(r"\b(?:tem|mensual|al mes|monthly|a month)\b")
_NAMED_BY_COUNTRY = ("full_payment", "insurance")
_BASES = {"p": "peru", "n": "nicaragua"}
_YES_OR_NO = {"y": True, "yes": True, "s": True, "si": True, "n": False, "no": False}


def ask_bank() -> str:
    """Its profile, or its country's if it has none."""
    terminal.hint(_("As you call it: BCP, Interbank, CMR, BAC, Banpro…"))
    while True:
        said = _ask(say("Bank"), str) or ""
        if said.lower().endswith((".yaml", ".yml")):
            return said
        found = profiles_known_as(said)
        if len(found) == 1:
            return found[0]
        if found:
            terminal.tell([_("Write only one of: {names}.", names=", ".join(found))])
        elif said:
            return _ask_about_unknown_bank(said)


def _ask_about_unknown_bank(said: str) -> str:
    close = profile_misspelt_as(said)
    if close and _confirm(say("Do you mean {bank}?", bank=names.issuer(load_rules(close)))):
        return close
    terminal.hint(_("“{bank}” is not known, so its country's rules are used.", bank=excerpt(said)))
    while not (base := _ask(say("Peru or Nicaragua"), _base_profile)):
        pass
    return base


def _base_profile(text: str) -> str:
    country = _BASES.get(fold(text)[:1])
    if not country or not country.startswith(fold(text)):
        raise BadValueError(
            _("“{text}” is not allowed here.", text=excerpt(text)), _("Write Peru or Nicaragua.")
        )
    return country


def rules_that_add_up(answers: Answers, rules: Rules, typed: TypedStatement) -> Rules:
    """A bank that is known only by its country may have either of two methods."""
    other = alternative_to(answers.profile)
    if other is None or not typed.unexplained(rules.profile):
        return rules
    other_rules = load_rules(other)
    if typed.unexplained(other_rules.profile):
        return rules
    answers.profile = other
    notice = _(
        "The figures add up only under the profile “{name}”, so that one is used: {title}.",
        name=other,
        title=names.issuer(other_rules),
    )
    terminal.show_notices([notice])
    return other_rules


class Interview:
    """It asks only what `answers` doesn't hold yet, and adds to it."""

    def __init__(self, answers: Answers, rules: Rules) -> None:
        self.answers, self.rules = answers, rules
        self._last_hint = ""
        self._rates: dict[str, dict[str, Decimal]] = {}

    def run(self) -> None:
        terminal.tell([_("Rules: {issuer}.", issuer=names.issuer(self.rules))])
        [first] = self.answers.statements
        self._ask_value(questions.CLOSING_DATE)
        if questions.CLOSING_DATE.key in self.answers.values:
            self._ask_value(questions.DUE_DATE)
            self._ask_value(questions.CREDIT_LINE)
            self._ask_statement(first)
            self._ask_other_currency(first)
        else:
            for question in questions.OF_THE_CARD:
                self._ask_value(question)
            self._ask_rate(questions.PURCHASE_RATE, first.currency)
        # A rate that names no currency would be taken as confirmed for both.
        one_currency = len(self.answers.statements) == 1 and first.currency != _DOLLARS
        for key, by_currency in self._rates.items():
            self.answers.values[key] = by_currency[first.currency] if one_currency else by_currency

    def _ask_other_currency(self, first: TypedStatement) -> None:
        other = self.rules.profile.currency if first.currency == _DOLLARS else _DOLLARS
        if other == first.currency:
            return
        terminal.tell([""])
        if _confirm(say("Does it also have amounts in {symbol}?", symbol=SYMBOLS[other])):
            self.answers.statements.append(second := TypedStatement(other, settled=True))
            self._ask_statement(second)

    def _ask_statement(self, typed: TypedStatement) -> None:
        for question in questions.USUAL_FIGURES:
            self._ask_figure(question, typed)
        self.rules = rules_that_add_up(self.answers, self.rules, typed)
        profile, told = self.rules.profile, None
        for question in typed.missing_lines(profile):
            if (gap := typed.unexplained(profile)) != told:
                terminal.tell(["", self._gap_in_words(gap, typed.currency)])
                told = gap
            self._ask_figure(question, typed)
        if gap := typed.unexplained(profile):
            advice = _("If a figure is mistyped, correct it in {file}.", file=ACTUAL_FILE)
            terminal.tell(["", f"{self._gap_in_words(gap, typed.currency)} {advice}"])
        if typed.shows_mora:
            self._ask_figure(questions.OVERDUE, typed)
        self._ask_rate(questions.PURCHASE_RATE, typed.currency)
        if typed.figures.get("cash"):
            self._ask_rate(questions.CASH_RATE, typed.currency)
        if typed.figures.get("moratory_interest"):
            self._ask_rate(questions.MORATORY_RATE, typed.currency)

    def _ask_figure(self, question: Question, typed: TypedStatement) -> None:
        if question.key not in typed.figures:
            self._hint(str(question.where))
            label = str(question.label)
            if question.key in _NAMED_BY_COUNTRY:
                label = capitalized(self._name(question.key))
            _ask(f"{label} ({SYMBOLS[typed.currency]})", partial(typed.add, question.key))
        # The prompt named the currency, so a bare amount was in it.
        typed.settled = typed.settled or bool(typed.figures)

    def _ask_rate(self, question: Question, currency: str) -> None:
        if question.key not in self.answers.values:
            self._hint(f"{question.where} {say('For a monthly rate, write “3.5 monthly”.')}")
            rate = _ask(f"{question.label} ({SYMBOLS[currency]})", self._annual_rate)
            if rate is not None:
                self._rates.setdefault(question.key, {})[currency] = rate

    def _annual_rate(self, text: str) -> Decimal:
        number, is_monthly = _MONTHLY.subn("", fold(text))
        rate = parse_rate(re.sub(r"\b(?:tea|anual)\b", "", number).strip())
        if is_monthly:
            return parse_rate(percent(rates.annual(rate, nominal=self.rules.nominal)))
        return rate

    def _ask_value(self, question: Question) -> None:
        values = self.answers.values

        def keep(text: str) -> None:
            values[question.key] = question.parse(text)
            try:
                self.answers.require_dates_in_order()
            except InputError:
                del values[question.key]
                raise

        if question.key not in values:
            self._hint(str(question.where))
            _ask(str(question.label), keep)

    def _gap_in_words(self, gap: Decimal, currency: str) -> str:
        facts = {"total": self._name("full_payment"), "amount": with_symbol(abs(gap), currency)}
        if gap > 0:
            return say("The {total} is {amount} more than those lines add up to.", **facts)
        return say("The {total} is {amount} less than those lines add up to.", **facts)

    def _name(self, figure: str) -> str:
        return names.figure(figure, self.rules.profile.country)

    def _hint(self, where: str) -> None:
        if where != self._last_hint:
            terminal.hint(where)
        self._last_hint = where


def _confirm(question: str) -> bool:
    return bool(_ask(say("{question} (y/N)", question=question), _yes_or_no))


def _yes_or_no(text: str) -> bool:
    if fold(text) not in _YES_OR_NO:
        raise BadValueError(
            _("“{text}” is not allowed here.", text=excerpt(text)), _("Write yes or no.")
        )
    return _YES_OR_NO[fold(text)]


def _ask(label: str, parse: Callable[[str], Value]) -> Value | None:
    """Until the answer can be read. None if it is left empty."""
    while True:
        terminal.write(f"{label}: ", sys.stderr)
        if not (line := sys.stdin.readline()):
            terminal.tell([""])
            raise InputError.of(_("The answers ended early."), _("Nothing was written."))
        if not line.strip():
            return None
        try:
            return parse(line.strip())
        except (BadValueError, InputError) as error:
            terminal.tell([error])
