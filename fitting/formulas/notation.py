"""A form written out: as text, for sympy, for a spreadsheet, and in LaTeX."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from bemvoid.fitting.formulas.search import Form
from bemvoid.fitting.formulas.terms import ONE, TRANSFORMS, Base, Factor, Term, is_exponent


@dataclass(frozen=True)
class Notation:
    """How to write each operation. The defaults are plain text."""

    names: Mapping[str, str]
    times: str = "*"
    power: str = "{}^{}"
    brackets: str = "({})"
    root: str = "sqrt({})"
    log: str = "ln({})"
    exp: str = "exp({})"

    def formula(self, form: Form, inner: str | None = None) -> str:
        """The right-hand side. `inner` stands in for the sum of `summands`."""
        transform, body = TRANSFORMS[form.transform], inner or self.total(self.summands(form))
        if transform.is_log:
            pairs = list(zip(form.terms, form.constants, strict=True))
            factors = [self.number(constant) for term, constant in pairs if not term]
            factors += [self.raised(self.base(term[0].base), self.number(c)) for term, c in pairs if is_exponent(term)]
            body = self.times.join(factors + [self.exp.format(body)] * bool(body)) or "1"
        top, slash, bottom = transform.pattern.partition("/")
        return self.fraction(top, bottom.format(body), True) if slash else top.format(body)

    def summands(self, form: Form) -> list[str]:
        """The terms with their signs, less those that stand in front of an exp() as a multiplier or a power."""
        is_log, pairs = TRANSFORMS[form.transform].is_log, zip(form.terms, form.constants, strict=True)
        kept = [(term, constant) for term, constant in pairs if not (is_log and (not term or is_exponent(term)))]
        kept.sort(key=lambda pair: pair[1] < 0)
        return [f"{'-' if constant < 0 else '+'} {self._term(term, abs(constant))}" for term, constant in kept]

    def total(self, summands: Sequence[str]) -> str:
        text = " ".join(summands).removeprefix("+ ")
        return f"-{text[2:]}" if text.startswith("- ") else text

    def base(self, base: Base, bare: bool = False) -> str:
        """A sum of variables, in brackets unless it is `bare` or a single one."""

        def part(name: str, weight: float) -> str:
            size = [self.number(abs(weight))] * (abs(weight) != 1 or name == ONE)
            return f"{'-' if weight < 0 else '+'} {self.times.join(size + [self.names.get(name, '')] * (name != ONE))}"

        text = self.total([part(*each) for each in sorted(base, key=lambda each: each[1] < 0)])
        return text if bare or (len(base) == 1 and base[0][1] == 1) else self.brackets.format(text)

    def number(self, value: float) -> str:
        return f"{value:.12g}"

    def raised(self, base: str, exponent: str) -> str:
        return self.power.format(base, f"({exponent})" if "-" in exponent or "/" in exponent else exponent)

    def fraction(self, top: str, bottom: str, is_compound: bool) -> str:
        return f"{top}/({bottom})" if is_compound else f"{top}/{bottom}"

    def logarithm(self, base: Base, power: float) -> str:
        text = self.log.format(self.base(base, bare=True))
        return text if power == 1 else self.raised(text, f"{power:g}")

    def _term(self, term: Term, constant: float) -> str:
        ordered = sorted(term, key=lambda factor: (factor.is_log, factor.power == 0.5, len(factor.base)))
        top = self.times.join([self.number(constant), *(self._factor(one) for one in ordered if one.power > 0)])
        bottom = [self._factor(one._replace(power=-one.power)) for one in ordered if one.power < 0]
        return self.fraction(top, self.times.join(bottom), len(bottom) > 1) if bottom else top

    def _factor(self, factor: Factor) -> str:
        if factor.is_log:
            return self.logarithm(factor.base, factor.power)
        if factor.power == 0.5:
            return self.root.format(self.base(factor.base, bare=True))
        base = self.base(factor.base)
        return base if factor.power == 1 else self.raised(base, str(Fraction(factor.power)))


@dataclass(frozen=True)
class Latex(Notation):
    """Mathematics that needs no package, and that matplotlib can set too."""

    times: str = r"\,"
    root: str = r"\sqrt{{{}}}"
    exp: str = r"\exp\left({}\right)"

    def number(self, value: float) -> str:
        digits, _, power = (f"{value:.12g}" if 1e-3 <= abs(value) < 1e5 or not value else f"{value:.11e}").partition(
            "e"
        )
        return rf"{float(digits):.12g}{{\times}}10^{{{int(power)}}}" if power else digits

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def fraction(self, top: str, bottom: str, is_compound: bool) -> str:
        is_bracketed = not is_compound and bottom.startswith("(") and bottom.endswith(")")
        return rf"\frac{{{top}}}{{{bottom[1:-1] if is_bracketed else bottom}}}"

    def logarithm(self, base: Base, power: float) -> str:
        return r"\ln" + f"^{{{power:g}}}" * (power != 1) + f" {self.base(base)}"


def for_sympy(names: Sequence[str]) -> Notation:
    """A name that sympy would take for one of its own, such as `beta` or `E`, is written as a `Symbol`."""
    taken: Sequence[str] = ()
    if not set(names) <= {"phi", "web", "pitch"}:  # the usual ones need not wait for the import
        import builtins
        import keyword

        import sympy

        taken = [*dir(sympy), *dir(builtins), *keyword.kwlist]
    return Notation(
        {name: f"Symbol('{name}')" if name in taken else name for name in names}, power="{}**{}", log="log({})"
    )


def for_spreadsheet(names: Sequence[str]) -> Notation:
    """The variables are in A2, B2 and C2."""
    return Notation(
        {name: f"{column}2" for name, column in zip(names, "ABC", strict=False)},
        root="SQRT({})",
        log="LN({})",
        exp="EXP({})",
    )
