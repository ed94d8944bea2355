"""How much work a document asks for: whether it is within the limits, and roughly how long it will take."""

from typing import Any

from budgets.gum import limits
from budgets.gum.components.repeated import Readings
from budgets.gum.document import Document, MonteCarlo, read_document
from budgets.gum.errors import BudgetError, refusal
from budgets.gum.model.parser import parse_model
from budgets.gum.montecarlo.adaptive import batch_size
from budgets.gum.montecarlo.summary import least_trials
from instruments.quantities.messages import _

DEFAULT_TRIALS = 1_000_000


def model_size(document: Document) -> int:
    """The operations of the model, plus the draws of one trial. A correlated draw costs more as its block grows."""
    tokens = (token for equation in parse_model(document.model).equations for token in equation.postfix)
    components = [component for each in document.inputs for component in each.components]
    declared = len({symbol for correlation in document.correlations for symbol in correlation.between})
    in_sets = sum(bool(getattr(component, "set", "")) for component in components)
    return (
        sum(token.kind not in ("symbol", "number") for token in tokens)
        + len(components)
        + sum(len(fit.coefficients) for fit in document.fits)
        + declared
        + (declared**2 + in_sets**2) // 100
    )


def most_trials(document: Document, settings: MonteCarlo) -> int:
    """The trials asked for, or as many as the adaptive procedure may take."""
    size, outputs, p = model_size(document) or 1, len(document.outputs) or 1, document.coverage.p
    allowed = min(limits.TRIALS, limits.TRIALS_TIMES_SIZE // size, limits.TRIALS_TIMES_OUTPUTS // outputs)
    if settings.is_adaptive:
        if allowed < 2 * batch_size(p):
            detail = _("The adaptive procedure would need more than the %(limit)s trials that this budget may have.")
            raise refusal("monte_carlo.digits", detail % {"limit": allowed}, "too_large")
        return allowed
    trials = DEFAULT_TRIALS if settings.trials is None else settings.trials
    if trials > allowed:
        detail = _("A budget of this size may have at most %(limit)s trials. Ask for fewer.")
        raise refusal("monte_carlo.trials", detail % {"limit": allowed}, "too_large")
    if trials < least_trials(p):
        detail = _("An interval of this probability needs at least %(least)s trials. A million is usual.")
        raise refusal("monte_carlo.trials", detail % {"least": least_trials(p)})
    return trials


def estimated_seconds(document: Any) -> float:
    """On one ordinary core, erring on the long side. Zero for a document that will be refused at once."""
    try:
        read = read_document(document)
        size, outputs = model_size(read), len(read.outputs) or 1
        trials = most_trials(read, read.monte_carlo) if read.monte_carlo else 0
    except BudgetError:
        return 0.0
    if read.monte_carlo and read.monte_carlo.is_adaptive:
        trials = min(trials, 200 * 100 ** (read.monte_carlo.digits or 2))
    components = [component for each in read.inputs for component in each.components]
    readings = sum(len(each.values) for each in components if isinstance(each, Readings))
    convolved = min(len(components), 50) * 0.01 if read.coverage.method == "convolution" else 0
    return float(
        outputs * (5e-5 * size + convolved)
        + 5e-7 * (readings + sum(fit.x.size * len(fit.coefficients) for fit in read.fits))
        + trials * (4e-9 * size + 2e-8 * outputs)
    )
