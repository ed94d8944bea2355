"""Records for tests, made without a user and without the services' checks."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import count

from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.corrections import Given, Line
from instruments.quantities.corrections.checks import numbered
from instruments.quantities.corrections.lines import NUMBERS
from instruments.services.tables import model_named

_serial = count(1)


def make_customer(name="Example Works", **values):
    return Customer.objects.create(name=name, **{"address": "2 Sample Road", "country": "IT"} | values)


def make_instrument(model=None, **values):
    """`model` is a record, or a name in the catalogue."""
    model = model_named(model) if isinstance(model, str) else model
    usual = {"serial_number": f"SN-{next(_serial):04}", "description": "" if model else "Test instrument"}
    return Instrument.objects.create(model=model, **usual | values)


def make_standard(model=None, *, lines=(), certificate=None, **values):
    """With one certificate in force. `certificate` overrides its fields; False gives none."""
    standard = make_instrument(model, is_standard=True, **values)
    if certificate is not False:
        standard.due_on = make_standard_certificate(standard, lines, **certificate or {}).due_on
        standard.save()
    return standard


def make_standard_certificate(standard, lines=(), **values):
    day = values.get("calibrated_on", date.today() - timedelta(days=30))
    usual = {"issuer": "Outside Lab", "number": f"OUT-{next(_serial):04}", "calibrated_on": day}
    usual |= {"due_on": day + timedelta(days=365), "points": [each.stored() for each in numbered(lines)]}
    return StandardCertificate.objects.create(standard=standard, **usual | values)


def line(nominal, unit, value, U, given="correction", **values):
    values |= {"nominal": nominal, "value": value, "U": U}
    numbers = {name: Decimal(str(values[name])) for name in NUMBERS if values.get(name) is not None}
    return Line(unit=unit, given=Given(given), **values | numbers)
