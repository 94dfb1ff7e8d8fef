"""CoolProp's reference equations."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from scipy.optimize import brentq

from estimation.constants import ATMOSPHERE_PA
from estimation.eos.coolprop import coolprop, installed_version
from estimation.eos.pure import PureFluid
from estimation.errors import BelowRange, NotConverged
from estimation.fluid import Branch, State
from estimation.identity.structure import Structure, parse_inchi
from estimation.provenance import Source
from estimation.tables import read_asset_table
from estimation.units import degrees, pressure

# Thin enough to skip the dense-gas solver, which fails for R11, R141b and R142b vapour.
_DILUTE_MOL_M3 = 1e-6
_NEAR_CRITICAL = 0.01


def reference_name(structure: Structure) -> str | None:
    """CoolProp's name for the molecule, if it has it."""
    return _names_by_smiles().get(structure.smiles)


def mixture_state(names: Sequence[str]) -> tuple[Any, Any]:
    """CoolProp's module and a state of these fluids, told its phase so that it never flashes."""
    library = coolprop(*names)
    state = library.AbstractState("HEOS", "&".join(names))
    state.specify_phase(library.iphase_gas)
    return library, state


def pair_source(first: str, second: str) -> str | None:
    """The paper behind CoolProp's mixing parameters for two fluids, if it has any."""
    library = coolprop()
    numbers = [library.get_fluid_param_string(name, "CAS") for name in (first, second)]
    for pair in (numbers, numbers[::-1]):
        with suppress(ValueError, RuntimeError):
            return library.get_mixture_binary_pair_data(*pair, "BibTeX")
    return None


class ReferenceFluid(PureFluid):
    """A Helmholtz equation of state. One instance serves one thread."""

    lower_limit = "the lowest temperature of its reference equation"

    def __init__(self, name: str) -> None:
        self._library = coolprop(name)
        self._state = state = self._library.AbstractState("HEOS", name)
        self.name = name
        self.molar_mass_kg_mol = state.molar_mass()
        self.Tc_K, self.Pc_Pa = state.T_critical(), state.p_critical()
        self.omega: float = state.acentric_factor()
        self.T_min_K, self.p_max_Pa = state.Tmin(), state.pmax()
        # Hot vapour is nearly ideal, so these equations carry well past their stated limits.
        self.T_stated_max_K: float = state.Tmax()
        self.T_max_K = max(1.5 * self.T_stated_max_K, 1000.0)

    @property
    def source(self) -> Source:
        return self.cite("EOS")

    @property
    def conductivity_source(self) -> Source | None:
        has_one = self._library.get_fluid_param_string(self.name, "BibTeX-CONDUCTIVITY")
        return self.cite("CONDUCTIVITY") if has_one else None

    @property
    def Tb_K(self) -> float | None:
        """None for a fluid, such as CO2, that has no liquid at 1 atm."""
        try:
            return self._boiling_point(ATMOSPHERE_PA)
        except BelowRange:
            return None

    def ideal_gas_cp(self, T_K: float) -> float:
        """In J/(mol K)."""
        with self._dilute(T_K) as state:
            return state.cp0molar()

    def residual_derivatives(self, T_K: float, rho_kg_m3: float) -> tuple[float, ...]:
        """The residual Helmholtz energy a over RT, then δ aδ, δ² aδδ, τ aτ, τ² aττ and δτ aδτ."""
        with self._solving(degrees(T_K), self._library.iphase_gas) as state:
            state.update(self._library.DmassT_INPUTS, rho_kg_m3, T_K)
            tau, delta = state.tau(), state.delta()
            return (
                state.alphar(),
                delta * state.dalphar_dDelta(),
                delta**2 * state.d2alphar_dDelta2(),
                tau * state.dalphar_dTau(),
                tau**2 * state.d2alphar_dTau2(),
                delta * tau * state.d2alphar_dDelta_dTau(),
            )

    def dilute_conductivity(self, T_K: float) -> float:
        """In W/(m K)."""
        with self._dilute(T_K) as state:
            return state.conductivity()

    def transport(self, topic: str, state: State) -> float | None:
        """The VISCOSITY in Pa s or the CONDUCTIVITY in W/(m K), if CoolProp has it there."""
        with suppress(NotConverged), self._solving(topic, self._library.iphase_gas) as found:
            found.update(self._library.DmassT_INPUTS, state.rho_kg_m3, state.T_K)
            value = found.viscosity() if topic == "VISCOSITY" else found.conductivity()
            return value if 0 < value < math.inf else None
        return None

    def surface_tension(self, T_K: float) -> float | None:
        """In N/m, if CoolProp has it there."""
        with suppress(NotConverged), self._solving("surface tension", None) as state:
            state.update(self._library.QT_INPUTS, 0, T_K)
            return value if (value := state.surface_tension()) > 0 else None
        return None

    def cite(self, topic: str) -> Source:
        key = self._library.get_fluid_param_string(self.name, f"BibTeX-{topic}")
        return Source("reference", f"CoolProp ({key})", citation=key)

    def _saturation(self, T_K: float) -> tuple[State, State]:
        return self._saturated(T_K, 0.0), self._saturated(T_K, 1.0)

    def _vapour_pressure(self, T_K: float) -> float:
        return self._saturated(T_K, 1.0).p_Pa

    def _saturated(self, T_K: float, quality: float) -> State:
        with self._solving(f"saturation at {degrees(T_K)}", None) as state:
            state.update(self._library.QT_INPUTS, quality, T_K)
            return State(T_K, state.p(), state.rhomass(), state.hmass(), state.smass())

    def _single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State:
        library = self._library
        # Near the dome CoolProp must be told the phase. Beyond the critical point it knows best.
        phase = library.iphase_liquid if branch == "liquid" else library.iphase_gas
        beside_dome = T_K < self.Tc_K and p_Pa < self.Pc_Pa
        where = f"{degrees(T_K)} and {pressure(p_Pa)}"
        with self._solving(where, phase if beside_dome else None) as state:
            try:
                state.update(library.PT_INPUTS, p_Pa, T_K)
            except ValueError:
                if abs(T_K / self.Tc_K - 1) > _NEAR_CRITICAL:
                    raise
                self._find_density(T_K, p_Pa, branch)
            return State(T_K, p_Pa, state.rhomass(), state.hmass(), state.smass())

    def _find_density(self, T_K: float, p_Pa: float, branch: Branch) -> None:
        """CoolProp's own search can fail close to the critical point."""

        def excess(rho: float) -> float:
            self._state.update(self._library.DmolarT_INPUTS, rho, T_K)
            return self._state.p() - p_Pa

        ends = [share * self._state.rhomolar_critical() for share in (1e-6, 3.0)]
        if T_K < self.Tc_K:
            quality = int(branch == "vapour")
            ends[quality] = self._saturated(T_K, quality).rho_kg_m3 / self.molar_mass_kg_mol
        self._state.specify_phase(self._library.iphase_gas)
        excess(brentq(excess, *ends, rtol=1e-13))

    @contextmanager
    def _dilute(self, T_K: float) -> Iterator[Any]:
        with self._solving(f"dilute gas at {degrees(T_K)}", self._library.iphase_gas) as state:
            state.update(self._library.DmolarT_INPUTS, _DILUTE_MOL_M3, T_K)
            yield state

    @contextmanager
    def _solving(self, where: str, phase: int | None) -> Iterator[Any]:
        if phase is None:
            self._state.unspecify_phase()
        else:
            self._state.specify_phase(phase)
        try:
            yield self._state
        except (ValueError, RuntimeError) as error:
            raise NotConverged(f"CoolProp has no solution for {self.name}, {where}.") from error


@cache
def reference_structures() -> dict[str, Structure]:
    """By CoolProp's name."""
    library = coolprop()
    structures = {
        name: parse_inchi(library.get_fluid_param_string(name, "INCHI"))
        for name in library.FluidsList()
    }
    return {name: structure for name, structure in structures.items() if structure}


@cache
def _names_by_smiles() -> dict[str, str]:
    """The shipped list spares the import, for a molecule that CoolProp lacks."""
    rows = read_asset_table("generated/reference_fluids.csv")
    if rows[0]["version"] == installed_version():
        return {row["smiles"]: row["name"] for row in rows}
    return {structure.smiles: name for name, structure in reference_structures().items()}


def stream_property(key: str, name: str, T_K: float, p_Pa: float) -> float:
    """One of CoolProp's outputs for a secondary fluid, such as INCOMP::MEG-30%."""
    return coolprop(name).PropsSI(key, "T", T_K, "P", p_Pa, name)
