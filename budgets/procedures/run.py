"""Evaluates a run: each point's entry becomes its outcome. Bad input is a problem in words, never an exception."""

from collections.abc import Iterable, Mapping
from typing import Any

from budgets.procedures.bench import Bench
from budgets.procedures.coarse_readings import coarse_readings
from budgets.procedures.curves import equation, fitted_curve
from budgets.procedures.definition import Definition, Point, Section, Statistic
from budgets.procedures.engine import evaluated
from budgets.procedures.fitness import bench_problems, environment_warnings
from budgets.procedures.measurements import Measurements
from budgets.procedures.obstacles import WAITING, Obstacle
from budgets.procedures.outcomes import Entry, Message, PointOutcome, RunOutcome, StatisticOutcome, Status
from budgets.procedures.points import Setting
from budgets.procedures.resolver import Resolved, estimate_from, figure, resolve_point
from budgets.procedures.rounding_noise import drop_rounding_noise
from budgets.procedures.specifications import limits_at, require_point_within_range
from budgets.procedures.statistics import Estimate, corrections, measured_points
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal, format_number
from instruments.quantities.units import convert

SHARE_LEEWAY = 0.1  # for the small corrections that a model adds to the reference


def evaluate_run(
    definition: Definition, bench: Bench, entries: Mapping[str, Entry], *, only: Iterable[str] | None = None
) -> RunOutcome:
    """With `only`, just those points and no statistics; `entries` then need hold only `dependencies.needed_for`."""
    run = Measurements(definition, bench, entries)
    places = definition.points() if only is None else map(definition.by_key.__getitem__, only)
    points = {point.key: _PointEvaluation(run, section, point).outcome() for section, point in places}
    return RunOutcome(
        points=points,
        statistics=_statistics(run, definition.sections, points) if only is None else [],
        problems=list(bench_problems(definition, bench)),
        warnings=list(environment_warnings(definition, bench)),
    )


def evaluate_statistics(
    definition: Definition, bench: Bench, entries: Mapping[str, Entry], sections: Iterable[str] | None = None
) -> list[StatisticOutcome]:
    wanted = definition.sections if sections is None else filter(None, map(definition.section, sections))
    return _statistics(Measurements(definition, bench, entries), wanted, {})


class _PointEvaluation:
    """Gathers the outcome's fields as far as the entry allows, so that an unfinished row still shows its limits."""

    def __init__(self, run: Measurements, section: Section, point: Point) -> None:
        self.run, self.section, self.point = run, section, point
        self.fields: dict[str, Any] = {}
        self.problems: list[Message] = []
        self.warnings: list[Message] = []

    def outcome(self) -> PointOutcome:
        try:
            status = self._check() if self.section.is_checks else self._measurement()
        except Obstacle as obstacle:
            status = self._stopped(obstacle.message)
        except QuantityError as error:
            status = self._stopped(Message(code="point", text=str(error)))
        return PointOutcome(
            key=self.point.key,
            section=self.section.key,
            status=status,
            problems=list(dict.fromkeys(self.problems)),
            warnings=list(dict.fromkeys(self.warnings)),
            **self.fields,
        )

    def _stopped(self, *problems: Message) -> Status:
        self.problems += problems
        faults = [problem for problem in self.problems if problem.code != WAITING]
        self.problems = faults or self.problems
        return "refused" if faults else "incomplete"

    def _check(self) -> Status:
        entry = self.run.entry(self.point)
        if entry.skipped:
            return "skipped"
        if entry.passed is None:
            return self._stopped(Message(code=WAITING, text=_("Say whether the item passes this check.")))
        self.fields["decision"] = "pass" if entry.passed else "fail"
        return "check"

    def _measurement(self) -> Status:
        setting, readings = self.run.read(self.section, self.point)
        nominal = float(setting.nominal)
        self.fields.update(unit=setting.unit, error_unit=setting.error_unit, nominal=nominal)
        if self.run.entry(self.point).skipped:
            return "skipped"
        require_point_within_range(self.run.bench.item, setting)
        self.problems += readings.problems
        self.warnings += readings.warnings
        has_limits = self._set_limits(setting, nominal, nominal)
        resolved = resolve_point(self.run, self.section, self.point)
        obstacles = [obstacle.message for obstacle in resolved.obstacles]
        if readings.overload:
            # It fails the item only if the standard can be trusted to have applied the right value.
            self.problems = [each for each in self.problems if each.code != WAITING]
            self.problems += [each for each in obstacles if each.role]
            if self.problems:
                return "refused"
            self.fields["decision"] = "fail"
            self._cmc(setting, nominal)
            return "overload"
        if self.problems or obstacles:
            # The point's own missing readings are told already, by column.
            return self._stopped(*(each for each in obstacles if each.code != WAITING or not self.problems))
        if self.section.judged and not has_limits:
            text = _("No tolerance is known, so conformity is not stated. Give the item a class or an accuracy table.")
            self.warnings.append(Message(code="no-tolerance", text=text))
        self._evaluate(setting, resolved)
        return "evaluated"

    def _set_limits(self, setting: Setting, applied_to: float, reference: float) -> bool:
        if not self.section.judged:
            return False
        try:
            limits = limits_at(
                self.run.definition, self.run.bench, self.section, self.point, setting, as_decimal(applied_to)
            )
        except QuantityError as error:
            raise Obstacle("tolerance", _("The item's tolerance: %(reason)s") % {"reason": error}) from error
        if limits is None:
            return False
        for side, limit in (("lower", limits.lower), ("upper", limits.upper)):
            self.fields[side] = None if limit is None else _tidy(setting.as_error(float(limit), reference))
        self.fields.update(tolerance_text=limits.text, tolerance_row_key=limits.row_key)
        return True

    def _cmc(self, setting: Setting, at: float) -> float | None:
        """Notes too whether the point is within the laboratory's scope."""
        if not (look_up := self.run.bench.cmc):
            return None
        cmc = look_up(setting.function, at, setting.unit, setting.frequency)
        self.fields["within_scope"] = cmc is not None
        return cmc

    def _evaluate(self, setting: Setting, resolved: Resolved) -> None:
        definition, bench, document = self.run.definition, self.run.bench, resolved.document
        self.warnings += resolved.warnings
        reference, error = estimate_from(document, self.section, setting.unit)
        values = {"reference": _tidy(reference), "indication": _tidy(setting.indication(reference, error))}
        output = document["outputs"][0]
        if self._set_limits(setting, (self.fields | values)[definition.tolerance_of], reference):
            limits = {side: self.fields[side] for side in ("lower", "upper") if self.fields[side] is not None}
            output["tolerance"] = limits | (bench.rule or definition.decision_rule).model_dump(exclude_none=True)
        if cmc := self._cmc(setting, reference):
            output["cmc"] = _tidy(setting.as_error(cmc, reference))
        result = evaluated(document)
        figures = result["outputs"][0]
        if not figures["u"]:
            text = _("U is zero, which no measurement achieves. Add the resolution or the standard to the budget.")
            raise Obstacle("zero-uncertainty", text)
        if setting.is_relative:
            _require_share_of_reference(result, self.section.reference, setting.error_unit)
        self.warnings += drop_rounding_noise(document, result)
        if any(origin.kind == "item-resolution" for origin in resolved.origins):
            u = figures["u"] / setting.as_error(1, reference)
            self.warnings += coarse_readings(self.run, self.section, self.point, u)
        self.fields.update(
            values,
            error=figures["value"],
            decision=(figures.get("conformity") or {}).get("decision"),
            document=document,
            result=result,
            origins=resolved.origins,
        )


def _require_share_of_reference(result: dict[str, Any], symbol: str, unit: str) -> None:
    """The indication and the limits suppose an error of X/S − 1, and would be wrong for a share of a span."""
    figures = result["outputs"][0]
    slope = next((row["sensitivity"] for row in figures["contributions"] if row["input"] == symbol), None)
    if slope is None:
        return
    reference = next(each["value"] for each in result["inputs"] if each["symbol"] == symbol)
    error = convert(figures["value"], unit, "")
    if abs(convert(slope * reference, unit, "") + 1 + error) > SHARE_LEEWAY:
        text = _(
            "An error in %(unit)s is a share of the reference value, with its sign: write the model like "
            "E = (X - S)/S, with no factor of 100. For a share of the span, keep the error in the point's unit."
        )
        raise Obstacle("procedure", text % {"unit": unit or "1"})


def _tidy(value: float) -> float:
    """Without the noise that binary arithmetic leaves in the last digits."""
    return float(as_decimal(value))


def _statistics(
    run: Measurements, sections: Iterable[Section], points: Mapping[str, PointOutcome]
) -> list[StatisticOutcome]:
    outcomes = []
    for section in sections:
        for statistic in section.statistics:
            try:
                found = _statistic(run, section, statistic, points)
            except Obstacle as obstacle:
                found = {"problems": [obstacle.message]}
            outcomes.append(StatisticOutcome(key=statistic.key, section=section.key, kind=statistic.kind, **found))
    return outcomes


def _statistic(
    run: Measurements, section: Section, statistic: Statistic, known: Mapping[str, PointOutcome]
) -> dict[str, Any]:
    found = figure(run, statistic.key)
    text = f"{format_number(found.value, digits=2)} {found.unit}".rstrip()
    fields = {"value": found.value, "unit": found.unit, "dof": found.dof, "text": text}
    if statistic.kind != "curve":
        return fields
    estimates, uncertainties, cmc = [], [], 0.0
    for point in measured_points(run, section, statistic):
        outcome = known.get(point.key) or _PointEvaluation(run, section, point).outcome()
        if outcome.reference is None or outcome.error is None:
            raise Obstacle(outcome.problems[0].code, outcome.problems[0].text)
        estimates.append((run.read(section, point)[0], Estimate(outcome.reference, outcome.error)))
        uncertainties.append((convert(outcome.output["u"], outcome.error_unit, found.unit), outcome.output["dof"]))
        least = (outcome.document or {})["outputs"][0].get("cmc", 0)
        cmc = max(cmc, convert(least, outcome.error_unit, found.unit))
    u, dof = max(uncertainties, key=lambda pair: pair[0])
    curve = fitted_curve(statistic, estimates[0][0], *corrections(estimates), u=u, dof=dof, cmc=cmc)
    return fields | {"text": equation(curve), "curve": curve}
