"""A cycle's duty, from a preset and the options that change it."""

from collections.abc import Mapping

from cycle.duty import CycleDuty
from estimation.errors import InputError
from screener import inputs
from screener.fields import parse_fields

CYCLE_FIELDS = (*inputs.DUTY["cycle"], inputs.PRESET)


def cycle_duty(texts: Mapping[str, str], default: CycleDuty | None = None) -> CycleDuty:
    """With no `default` and no preset, the options must give both saturations."""
    changes = parse_fields(CYCLE_FIELDS, texts)
    if preset := changes.pop("preset", None):
        return CycleDuty.preset(preset, **changes)
    if default is None:
        for key, example in (("evap", "-10C"), ("cond", "40C")):
            if key not in texts:
                raise InputError(key, f"it is missing. Give --{key} {example}, or a --preset.")
    return (default or CycleDuty()).changed(**changes)
