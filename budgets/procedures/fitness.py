"""Whether the bench is fit for the procedure: a standard in force for every role, and the room within its limits."""

from collections.abc import Iterator
from datetime import date

from budgets.procedures.bench import Bench, Standard
from budgets.procedures.definition import Band, Definition, spoken
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.outcomes import Message
from instruments.quantities.amounts import format_amount
from instruments.quantities.corrections import Certificate, latest_certificate
from instruments.quantities.messages import N_, _

MONTHS = (
    *(N_("January"), N_("February"), N_("March"), N_("April"), N_("May"), N_("June")),
    *(N_("July"), N_("August"), N_("September"), N_("October"), N_("November"), N_("December")),
)


def in_force(definition: Definition, bench: Bench, role_key: str) -> tuple[Standard, Certificate]:
    role = definition.role(role_key)
    if role is None:
        raise Obstacle(
            "procedure", _("The procedure has no role “%(key)s”. Choose one of its roles.") % {"key": role_key}
        )
    standard = bench.standards.get(role_key)
    if standard is None:
        text = _("No standard is chosen for the role “%(role)s”. Choose one.") % {"role": spoken(role.name)}
        raise Obstacle("no-standard", text, role=role_key)
    certificate = latest_certificate(standard.certificates, bench.day)
    if certificate is None:
        text = _("%(standard)s has no certificate dated %(day)s or earlier. Record one, or choose another standard.")
        raise Obstacle("no-certificate", text % {"standard": standard.name, "day": _long(bench.day)}, role=role_key)
    if certificate.due_on is not None and certificate.due_on < bench.day:
        text = _("%(standard)s was due on %(day)s. Record its new certificate, or choose another standard.")
        raise Obstacle("overdue", text % {"standard": standard.name, "day": _long(certificate.due_on)}, role=role_key)
    return standard, certificate


def _long(day: date) -> str:
    return f"{day.day} {_(MONTHS[day.month - 1])} {day.year}"


def bench_problems(definition: Definition, bench: Bench) -> Iterator[Message]:
    for role in definition.roles:
        try:
            in_force(definition, bench, role.key)
        except Obstacle as obstacle:
            yield obstacle.message


def environment_warnings(definition: Definition, bench: Bench) -> Iterator[Message]:
    limits, room = definition.environment, bench.environment
    yield from _outside(room.temperature, limits.temperature, "°C")
    yield from _outside(room.humidity, limits.humidity, "%RH")
    change = round(max(room.temperature, default=0) - min(room.temperature, default=0), 9)
    if limits.temperature_change is not None and change > limits.temperature_change:
        text = _("The room's temperature changed by %(change)s, and the procedure allows %(limit)s.")
        shown = {"change": format_amount(change, "°C"), "limit": format_amount(limits.temperature_change, "°C")}
        yield Message(code="environment", text=text % shown)


def _outside(values: tuple[float, ...], band: Band, unit: str) -> Iterator[Message]:
    if values and band.low is not None and min(values) < band.low:
        text = _("The room's %(value)s is below the %(limit)s that the procedure requires.")
        shown = {"value": format_amount(min(values), unit), "limit": format_amount(band.low, unit)}
        yield Message(code="environment", text=text % shown)
    if values and band.high is not None and max(values) > band.high:
        text = _("The room's %(value)s is above the %(limit)s that the procedure allows.")
        shown = {"value": format_amount(max(values), unit), "limit": format_amount(band.high, unit)}
        yield Message(code="environment", text=text % shown)
