"""The JSON of a result's environment, PFAS status and standing in law."""

from typing import TYPE_CHECKING, Any

from estimation.identity.ratings import PFAS_DEFINITIONS

if TYPE_CHECKING:
    from estimation.environment.law import Rule, Verdict
    from screener.core.result import Result


def environment_objects(result: "Result") -> dict[str, Any]:
    """None stands for a key that does not apply."""
    ratings, found = result.ratings, result.placing.verdict
    spans = vars(ratings.environment) if ratings.environment else {}
    atoms = {key: getattr(ratings.pfas[0], key) for key in PFAS_DEFINITIONS} if ratings.pfas else {}
    return {
        "environment": {
            key: span and {"value": span.value, "low": span.low, "high": span.high}
            for key, span in spans.items()
        }
        or None,
        "environment_sources": {
            key: {"basis": span.basis, "is_estimated": span.is_estimated}
            for key, span in spans.items()
            if span
        }
        or None,
        "lifetime_s": ratings.lifetime and dict(vars(ratings.lifetime)),
        "undecided": result.placing.undecided or None,
        "pfas": {key: ratings.is_pfas(key) for key in atoms} or None,
        "pfas_atoms": atoms if atoms and result.smiles else None,
        "alerts": list(dict.fromkeys(sum(ratings.alerts, ()))) if ratings.alerts else None,
        "law": found and _verdict(found),
    }


def _verdict(found: "Verdict") -> dict[str, Any]:
    from screener.views.environment import SCREENING_AID

    return {
        "standing": found.standing,
        "gwp": found.gwp,
        "limit": found.rule and found.rule.limit,
        "until": found.until and found.until.isoformat(),
        "rule": found.rule and _rule(found.rule),
        "next_rule": found.next_rule and _rule(found.next_rule),
        "note": SCREENING_AID,
    }


def _rule(rule: "Rule") -> dict[str, Any]:
    exception = rule.exception or None
    return {
        "clause": rule.clause,
        "limit": rule.limit,
        "from": str(rule.start),
        "exception": exception,
    }
