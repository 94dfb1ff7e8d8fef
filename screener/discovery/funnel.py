"""The steps of a discovery, each with the count that it leaves and its reason."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from estimation.identity.ratings import PFAS_DEFINITIONS
from estimation.units import degrees, pressure
from screener.discovery.window import Window
from screener.settings.discovery import Discovery
from screener.settings.words import listed


@dataclass(frozen=True)
class Step:
    """`step` is a key for programs. `reason` says what the `count` molecules have in common."""

    step: str
    count: int
    reason: str


def funnel(
    counts: Mapping[str, int], discovery: Discovery, window: Window, base_J_m3: float
) -> tuple[Step, ...]:
    reasons = dict(_reasons(discovery, window, base_J_m3))
    return tuple(Step(step, count, reasons[step]) for step, count in counts.items())


def _reasons(asked: Discovery, window: Window, base_J_m3: float) -> Iterator[tuple[str, str]]:
    limits, usual = window.limits, " (assumed, as you set no such limit)" if window.assumed else ""
    elements = listed(element for element in asked.elements if element != "C")
    made = f"Molecules of up to {asked.max_carbons} carbons, with {elements}"
    yield (
        "generated",
        f"Molecules within {asked.changes} changes of {asked.like}" if asked.like else made,
    )
    yield "chlorine", f"With at most {asked.max_chlorines} Cl"
    yield "pfas", f"Not PFAS by the {PFAS_DEFINITIONS.get(limits.no_pfas or '')} definition"
    yield "safety", "In the catalogue, since no other has a safety class"
    yield "odp", f"ODP may be {limits.max_odp or 0:g} or less"
    yield "gwp", f"GWP may be {limits.max_gwp or 0:g} or less"
    yield "undecided", "And the whole interval is. Keep unknown values to see the undecided too"
    ends = {"from": limits.min_Tb_K, "up to": limits.max_Tb_K}
    boils = " ".join(f"{word} {degrees(T_K)}" for word, T_K in ends.items() if T_K)
    yield "boiling", f"May boil {boils}{usual}"
    least, most = (x and f"{100 * x / base_J_m3:.0f}%" for x in window.capacity)
    needs = (
        [f"evaporate at {pressure(limits.min_p_evap_Pa)} or more"] if limits.min_p_evap_Pa else []
    )
    needs += [f"have {least} of the baseline's capacity"] if least else []
    yield "volatile", f"May {listed(needs)}{usual}"
    yield "condenses", f"May have its critical point above {degrees(window.condenses_K or 0)}"
    yield "solved", "Solved. Their results put the others out of reach of the top"
    yield "modelled", "Have a property model, and can do the duty"
    capacity = f", with {least or '0%'} to {most} of the baseline's capacity" if most else ""
    yield "limits", f"Within every limit, on their central values{capacity}"
    yield "ranked", "The best, solved again with checks and intervals"
