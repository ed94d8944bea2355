"""An instrument's error at each test point, from one certificate to the next."""

from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from hashlib import sha256

from certificates.documents.figures import Figures, printed_figures
from certificates.documents.snapshot import Point, Run, Section
from certificates.models.certificates import Certificate, CertificateSnapshot
from instruments.models.register import Instrument
from instruments.quantities.units import convert, convertible

MOST_CERTIFICATES = 20


@dataclass(frozen=True, kw_only=True)
class Result:
    """The numbers are in the track's unit; `printed` is in `printed_unit`, as on the certificate."""

    certificate: int
    number: str
    measured_on: date
    run: str
    error: float
    U: float
    lower: float | None
    upper: float | None
    decision: str | None
    printed: Figures
    printed_unit: str

    def in_unit(self, unit: str) -> "Result":
        def converted(value: float) -> float:
            return convert(value, self.printed_unit, unit)

        lower, upper = (None if limit is None else converted(limit) for limit in (self.lower, self.upper))
        return replace(self, error=converted(self.error), U=converted(self.U), lower=lower, upper=upper)

    @property
    def share_of_limit(self) -> float:
        limit = self.upper if self.error >= 0 else self.lower
        return abs(self.error / limit) if limit else 0


@dataclass(frozen=True, kw_only=True)
class Track:
    """One test point through the years. `section` and `point` are the latest's, for their names."""

    key: str
    section: Section
    point: Point
    results: list[Result]  # the oldest first

    @property
    def unit(self) -> str:
        return self.point.error_unit


def tracks_of(instrument: Instrument) -> list[Track]:
    """From its latest valid certificates, in the order of the last one's points."""
    valid = Certificate.objects.valid().filter(calibration__instrument=instrument)
    latest = valid.order_by("-calibration__measured_on", "-serial").values_list("pk", "token")[:MOST_CERTIFICATES]
    tracks: dict[str, Track] = {}
    for pk, token in latest:
        for found in _tracks_on(pk, token):
            track = tracks.setdefault(found.key, replace(found, results=[]))
            if convertible(found.unit, track.unit):
                track.results[:0] = [result.in_unit(track.unit) for result in found.results]
    return list(tracks.values())


def most_telling(tracks: list[Track]) -> Track:
    """The point that came nearest to its limit at the last calibration."""
    last = tracks[0].results[-1].certificate
    return max(
        tracks,
        key=lambda track: max((each.share_of_limit for each in track.results if each.certificate == last), default=-1),
    )


@lru_cache(maxsize=2 * MOST_CERTIFICATES)
def _tracks_on(pk: int, token: str) -> list[Track]:
    """A certificate never changes, and its snapshot is large. The token tells it from one that was rolled back."""
    snapshot = CertificateSnapshot.objects.get(certificate=pk).read()
    tracks: dict[str, Track] = {}
    for run, section, point in snapshot.points():
        if point.result:
            key = _key(section, point)
            if key not in tracks:
                bare = point.model_copy(update={"document": None, "result": None, "origins": [], "readings": {}})
                tracks[key] = Track(key=key, section=section.model_copy(update={"points": []}), point=bare, results=[])
            if convertible(point.error_unit, tracks[key].unit):
                tracks[key].results.append(_result(pk, snapshot.number, snapshot.measured_on, run, point))
    return list(tracks.values())


def _result(pk: int, number: str, day: date, run: Run, point: Point) -> Result:
    return Result(
        certificate=pk,
        number=number,
        measured_on=day,
        run=run.kind,
        error=point.output["value"],
        U=point.output["U"],
        lower=point.lower,
        upper=point.upper,
        decision=point.decision,
        printed=printed_figures(point.lower, point.upper, point.result),
        printed_unit=point.error_unit,
    )


def _key(section: Section, point: Point) -> str:
    """By what was measured, since a new version of a procedure may give a point's own key to another."""
    label = point.label if isinstance(point.label, str) else point.label.get("en")
    place = (section.key, point.function, point.range, point.frequency, point.nominal, point.unit, label)
    return sha256(repr(place).encode()).hexdigest()[:12]
