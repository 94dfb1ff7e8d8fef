"""The cheap filters, on arrays. A molecule is dropped only if its whole interval fails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from estimation.constants import Z_90
from estimation.correlations.wagner import omega_on_curve, reduced_pressure, typical_coefficients
from estimation.environment import atmosphere
from estimation.environment.pfas import pfas_atoms
from estimation.estimators import boiling, estimator
from estimation.estimators.descriptors import descriptor_rows
from estimation.identity.graphs import Graphs
from screener.core.resolved_pure import ResolvedPure
from screener.discovery.recognition import candidate_of, is_catalogued
from screener.discovery.window import Window
from screener.settings.discovery import Discovery
from screener.settings.options import Options

_AT_ONCE = 512  # Rows of a Gaussian process, which bounds its memory.
_KNOWN_TB_SIGMA = 0.004
# By Clapeyron's equation a volume of vapour gives at most p d(ln p)/d(ln T). This covers superheat.
_BEYOND_CLAPEYRON = 1.2
# A survivor's columns. The first three are central values under the keys of a result.
FEATURES = (
    "gwp",
    "odp",
    "Tb_K",
    "Tc_K",
    "Pc_Pa",
    "M",
    "C",
    "O",
    "H",
    "F",
    "Cl Br I",
    "rings",
    "C=C",
)


class Space(Protocol):
    """The molecules to sift. `size` counts E and Z as one or as two."""

    size: int

    def chunks(self) -> Sequence[Any]: ...

    def molecules(self, chunk: Any) -> tuple[Graphs, np.ndarray]: ...

    def smiles(self, identity: Sequence[int]) -> str: ...


@dataclass(frozen=True, eq=False)
class Sieve:
    space: Space
    discovery: Discovery
    window: Window
    options: Options
    known_fingerprints: np.ndarray


@dataclass(frozen=True, eq=False)
class Sifted:
    """`counts` are of those left after each step, in order. The arrays are of the survivors."""

    counts: dict[str, int]
    identities: np.ndarray
    features: np.ndarray
    is_catalogued: np.ndarray


def sift(sieve: Sieve, chunk: Any) -> Sifted:
    batch = _Batch(sieve, *sieve.space.molecules(chunk))
    counts = {"generated": len(batch.graphs)}
    for step, passes in batch.steps():
        batch.keep(passes)
        counts[step] = len(batch.graphs)
    return Sifted(
        counts, batch.columns["identity"], batch.features(), batch.columns["is_catalogued"]
    )


class _Batch:
    """The molecules that are left. Each step sees only those that passed the step before."""

    def __init__(self, sieve: Sieve, graphs: Graphs, identities: np.ndarray) -> None:
        self._sieve, self._limits, self.graphs = sieve, sieve.window.limits, graphs
        self.columns = {"identity": identities}

    def keep(self, passes: np.ndarray) -> None:
        if not passes.all():
            self.graphs = self.graphs.only(passes)
            self.columns = {key: column[passes] for key, column in self.columns.items()}

    def steps(self) -> Iterator[tuple[str, Any]]:
        limits = self._limits
        if (most := self._sieve.discovery.max_chlorines) is not None:
            yield "chlorine", self.graphs.borne[2].sum(axis=1) <= most
        if limits.no_pfas:
            yield "pfas", ~pfas_atoms(self.graphs)[limits.no_pfas].any(axis=1)
        self._recognise()
        if limits.safety and not limits.keep_unknown:
            yield "safety", self.columns["is_catalogued"]
        self._rate()
        bounds = {"odp": limits.max_odp, "gwp": limits.max_gwp}
        bounds = {key: limit for key, limit in bounds.items() if limit is not None}
        for key, limit in bounds.items():
            yield key, self.columns[key][:, 1] <= limit
        if bounds and not limits.keep_unknown:
            yield (
                "undecided",
                np.all([self.columns[key][:, 2] <= x for key, x in bounds.items()], axis=0),
            )
        self._estimate_boiling()
        Tb_K, spread = self.columns["Tb"][:, 0], np.exp(Z_90 * self.columns["Tb"][:, 1])
        if limits.min_Tb_K or limits.max_Tb_K:
            yield (
                "boiling",
                (Tb_K * spread >= (limits.min_Tb_K or 0))
                & (Tb_K / spread <= (limits.max_Tb_K or np.inf)),
            )
        self._estimate_critical_points()
        yield from self._steps_of_a_cycle()

    def _steps_of_a_cycle(self) -> Iterator[tuple[str, np.ndarray]]:
        window, least_Pa = self._sieve.window, self._limits.min_p_evap_Pa
        if window.evaporates_K and (least_Pa or window.capacity[0]):
            (Tb_K, sigma), (Tc_K, Pc_Pa, _) = self.columns["Tb"].T, self.columns["critical"].T
            curve = typical_coefficients(omega_on_curve(Tb_K, Tc_K, Pc_Pa))
            ln_pr, slope = reduced_pressure(
                curve, np.minimum(window.evaporates_K * np.exp(Z_90 * sigma) / Tc_K, 1)
            )
            most_Pa = Pc_Pa * np.exp(ln_pr)
            most_J_m3 = _BEYOND_CLAPEYRON * most_Pa * slope
            yield (
                "volatile",
                (most_Pa >= (least_Pa or 0)) & (most_J_m3 >= (window.capacity[0] or 0)),
            )
        if window.condenses_K:
            Tc_K, _, sigma = self.columns["critical"].T
            highest_K = Tc_K * np.exp(Z_90 * np.hypot(sigma, self.columns["Tb"][:, 1]))
            yield "condenses", highest_K > window.condenses_K

    def _recognise(self) -> None:
        """What is known of a molecule, or estimated without it, takes the array's place."""
        sieve, fluids = self._sieve, np.full(len(self.graphs), None)
        for row in np.flatnonzero(np.isin(self.graphs.fingerprints(), sieve.known_fingerprints)):
            smiles = sieve.space.smiles(self.columns["identity"][row])
            fluids[row] = ResolvedPure(
                candidate_of(smiles, not sieve.discovery.no_look_ups), sieve.options
            )
        self.columns["fluid"] = fluids
        self.columns["is_catalogued"] = np.array(
            [bool(x and is_catalogued(x.smiles)) for x in fluids], bool
        )

    def _known(self) -> list[tuple[int, ResolvedPure]]:
        return [
            (row, self.columns["fluid"][row])
            for row in np.flatnonzero(self.columns["fluid"]).tolist()
        ]

    def _rate(self) -> None:
        ends = atmosphere.shipped().estimates(self.graphs)
        atmosphere.environment.of_all([fluid.structure for _, fluid in self._known()])
        for key in ("gwp", "odp"):
            self.columns[key] = np.column_stack(ends[key])
            for row, fluid in self._known():
                if span := fluid.ratings.span(key):
                    self.columns[key][row] = span.value, span.low, span.high

    def _parts(self) -> list[np.ndarray]:
        return [
            np.arange(len(self.graphs))[i : i + _AT_ONCE]
            for i in range(0, len(self.graphs), _AT_ONCE)
        ]

    def _estimate_boiling(self) -> None:
        found, method = (
            np.zeros((len(self.graphs), 2)),
            boiling.METHODS[self._sieve.options.Tb_method],
        )
        for rows in self._parts():
            found[rows] = np.column_stack(method.of_graphs(self.graphs.only(rows)))
        method.estimate.of_all(
            [fluid.structure for _, fluid in self._known() if not fluid.stated_Tb]
        )
        for row, fluid in self._known():
            Tb = fluid.stated_Tb
            found[row] = (Tb.value, _KNOWN_TB_SIGMA) if Tb else method.estimate(fluid.structure)
        self.columns["Tb"] = found

    def _estimate_critical_points(self) -> None:
        found = np.zeros((len(self.graphs), 3))
        for rows in self._parts():
            x, Tb_K = descriptor_rows(self.graphs.only(rows)), self.columns["Tb"][rows, 0]
            point = estimator.shipped().critical_points(x, Tb_K, ())
            found[rows] = np.column_stack([point.Tc_K, point.Pc_Pa, point.sigma_Tc])
        self.columns["critical"] = found

    def features(self) -> np.ndarray:
        graphs, (H, F, *heavy) = self.graphs, self.graphs.outer.sum(axis=1).T
        return np.column_stack(
            [
                *(self.columns[key][:, 0] for key in ("gwp", "odp", "Tb")),
                self.columns["critical"][:, :2],
                graphs.molar_mass_g_mol,
                graphs.is_carbon.sum(axis=1),
                graphs.is_oxygen.sum(axis=1),
                H,
                F,
                sum(heavy),
                graphs.rings,
                graphs.is_vinyl.any(axis=1),
            ]
        ).astype(np.float32)
