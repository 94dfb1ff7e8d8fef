"""Setting a result beside the limit of the chosen law."""

from estimation.environment.law import verdict
from estimation.errors import InputError
from screener.core.result import Result, placed
from screener.settings.law import Law, equipment_for


def require_equipment(law: Law, kind: str) -> None:
    if law.equipment and law.equipment not in equipment_for(kind):
        choices = ", ".join(equipment_for(kind))
        raise InputError("equipment", f"{law.equipment} has no {kind} duty. Choose from {choices}.")


def with_verdict(result: Result, law: Law) -> Result:
    """It goes by the molecules alone. A typed or estimated GWP has no standing in law."""
    if not (law.region and law.equipment and result.values):
        return result
    by_mass = {share.smiles: share.mass_fraction for share in result.composition}
    found = verdict(
        by_mass or {result.smiles or "": 1.0}, law.region, law.equipment, law.chosen_year
    )
    return placed(result, verdict=found)
