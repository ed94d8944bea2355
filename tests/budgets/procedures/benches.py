"""Small procedures and benches that need no database."""

from datetime import date, timedelta

from budgets.procedures.bench import Bench, Environment, Equipment, Standard
from budgets.procedures.definition import Definition
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.run import evaluate_run
from instruments.quantities.accuracy import Row, Table, parse_specification
from instruments.quantities.corrections import Certificate, Given, Point

DAY = date(2026, 6, 1)
GAUGE = Equipment(name="Gauge", high=20, resolution=0.01, unit="bar")
NOMINAL, READ, STEP = {"kind": "point-value"}, {"kind": "column", "column": "reading"}, {"kind": "item-resolution"}


def of(kind, role="a", **fields):
    return {"kind": f"standard-{kind}", "role": role, **fields}


def stated(symbol, *components, unit="point", **fields):
    return {"symbol": symbol, "unit": unit, "components": list(components), **fields}


def section(*inputs, key="s", model="E = X - R", points=("10 bar",), budget=None, **fields):
    """`inputs` stand beside X, the item's reading. The points' keys are s1, s2 and so on."""
    points = [{"nominal": each} if isinstance(each, str) else each for each in points]
    return {
        "key": key,
        "title": key.upper(),
        "reference": "R",
        "columns": [{"key": "reading", "label": "Reading"}],
        "points": [{"key": f"{key}{number}"} | each for number, each in enumerate(points, 1)],
        "budget": {"model": model, "inputs": [stated("X", READ, STEP), *inputs]} | (budget or {}),
    } | fields


def procedure(*sections, roles="a", **fields):
    roles = [{"key": key, "name": key.upper()} for key in roles]
    return Definition.model_validate({"title": "T", "method": "M", "roles": roles, "sections": sections} | fields)


def certificate(*errors, days_ago=100, **fields):
    """Errors in bar, at 0, 10 and 20 bar, with U of 2, 4 and 8 mbar."""
    day = DAY - timedelta(days=days_ago)
    points = tuple(
        Point(key=str(nominal), nominal=nominal, unit="bar", given=Given.ERROR, value=error, U=U)
        for nominal, error, U in zip((0, 10, 20), errors or (0, 0.01, 0.03), (0.002, 0.004, 0.008), strict=True)
    )
    usual = {"key": f"c{days_ago}", "number": f"C-{days_ago}", "points": points, "due_on": day + timedelta(days=365)}
    return Certificate(calibrated_on=day, **usual | fields)


def standard(*certificates, id=1, **fields):
    table = Table("Reference", rows=tuple(parse_specification("0.06 % rdg", Row(unit="bar", range=20))))
    return Standard(id=id, name=f"Reference {id}", table=table, certificates=certificates or (certificate(),), **fields)


def outcome(definition, readings=None, *, item=GAUGE, day=DAY, room=(23,), rule=None, **standards):
    """`readings` holds, by point, an entry, the columns' texts, or the one text of the column `reading`."""
    environment = Environment(temperature=room)
    bench = Bench(item=item, day=day, standards=standards or {"a": standard()}, environment=environment, rule=rule)
    return evaluate_run(definition, bench, {key: _entry(each) for key, each in (readings or {"s1": "10"}).items()})


def _entry(given):
    if isinstance(given, Entry):
        return given
    columns = {"reading": given} if isinstance(given, str) else given
    return Entry(readings={key: [Reading(text=text) for text in texts.split()] for key, texts in columns.items()})


def shares(point, symbol):
    """The standard uncertainties of one input's components."""
    return [row["u"] for row in point.output["contributions"] if row["input"] == symbol]


def codes(messages):
    return [message.code for message in messages]
