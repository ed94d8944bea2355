"""The steps from a new laboratory to its first certificate. Each is done when its record exists."""

from dataclasses import dataclass

from django.contrib.auth.models import User
from django.urls import reverse
from django.utils.translation import gettext as _

from certificates.models.calibrations import Calibration, Status
from certificates.models.certificates import Certificate
from certificates.models.laboratory import Laboratory
from certificates.models.scope import Cmc
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate


@dataclass(frozen=True)
class Step:
    title: str
    hint: str
    done: bool
    url: str  # empty until the record that it starts from exists


@dataclass(frozen=True)
class Checklist:
    steps: list[Step]
    optional: list[Step]

    @property
    def next(self) -> Step:
        return next((step for step in self.steps if not step.done), self.steps[-1])

    @property
    def done(self) -> int:
        return sum(step.done for step in self.steps)


def first_steps() -> Checklist | None:
    """None once the laboratory has issued a certificate."""
    if Certificate.objects.exists():
        return None
    return Checklist([*_standard_steps(), *_item_steps(), *_calibration_steps()], _optional_steps())


def _standard_steps() -> list[Step]:
    standard = Instrument.objects.filter(is_standard=True, retired=False).first()
    return [
        Step(
            _("Add a reference standard"),
            _("What you calibrate against. A model in the catalogue, such as the Fluke 5520A, brings its table."),
            done=standard is not None,
            url=reverse("instrument-new", query={"standard": 1}),
        ),
        Step(
            _("Record the standard's certificate"),
            _("Who calibrated it, and when. This makes your results traceable."),
            done=StandardCertificate.objects.filter(void_reason="").exists(),
            url=reverse("standard-certificate-new", args=[standard.pk]) if standard else "",
        ),
    ]


def _item_steps() -> list[Step]:
    customer = Customer.objects.filter(retired=False).order_by("-pk").first()
    item = Instrument.objects.filter(is_standard=False, retired=False).first()
    return [
        Step(
            _("Add a customer"),
            _("The name and address that the certificate will print."),
            done=customer is not None or item is not None,  # a lab may begin with an instrument of its own
            url=reverse("customer-new"),
        ),
        Step(
            _("Add the instrument to calibrate"),
            _("Its model, such as the HP 34401A, or its class gives the tolerances."),
            done=item is not None,
            url=reverse("instrument-new", query={"owner": customer.pk} if customer else None),
        ),
        Step(
            _("Start a calibration"),
            _("Choose one of the procedures that come with Taratura, and your standard."),
            done=Calibration.objects.exclude(status=Status.CANCELLED).exists(),
            url=reverse("calibration-new", query={"instrument": item.pk}) if item else "",
        ),
    ]


def _calibration_steps() -> list[Step]:
    submitted = Calibration.objects.filter(status=Status.SUBMITTED).first()
    begun = submitted or Calibration.objects.exclude(status=Status.CANCELLED).first()
    return [
        Step(
            _("Enter the readings and submit them"),
            _("Type or paste them. A point that you cannot measure can be skipped with a reason."),
            done=submitted is not None,
            url=begun.get_absolute_url() if begun else "",
        ),
        Step(
            _("Review and issue the certificate"),
            _("It gets its number and its seal, and can no longer change."),
            done=False,
            url=submitted.get_absolute_url() if submitted else "",
        ),
    ]


def _optional_steps() -> list[Step]:
    has_logo = Laboratory.objects.exclude(logo=b"").exists()
    has_colleague = len(User.objects.filter(is_active=True).values("pk")[:2]) > 1
    steps = [
        (_("Add your logo"), _("For the certificate's letterhead."), has_logo, "laboratory-pictures"),
        (_("Add a colleague"), _("So that a second person reviews the readings."), has_colleague, "user-new"),
        (_("Enter your scope"), _("Only if the lab is accredited."), Cmc.objects.exists(), "cmc-list"),
    ]
    return [Step(title, hint, done, reverse(name)) for title, hint, done, name in steps]
