"""The Martin-Hou equation for the vapour, in the form of Horvath et al. (1990), Table 6."""

import math
from dataclasses import dataclass

import numpy as np

from estimation.constants import R
from estimation.errors import OutOfRange
from estimation.units import degrees, pressure

HIGHEST_REDUCED_DENSITY = 1.5


@dataclass(frozen=True)
class MartinHou:
    """Pr = Tr/(Zc x) + Σ (Ai + Bi Tr + Ci exp(-K Tr))/x^(i+1), with x = Vr - b and i = 1 to 4.

    Volumes and energies are molar.
    """

    Tc_K: float
    Pc_Pa: float
    Vc_m3_mol: float
    b: float
    K: float
    terms: tuple[tuple[float, ...], ...]  # Ai, Bi and Ci for each i.

    @property
    def Zc(self) -> float:
        return self.Pc_Pa * self.Vc_m3_mol / (R * self.Tc_K)

    def pressure(self, T_K: float, V: float) -> float:
        return self.Pc_Pa * float(np.polyval(self._polynomial(T_K), self._packing(V)))

    def vapour_volume(self, T_K: float, p_Pa: float) -> float:
        polynomial = self._polynomial(T_K)
        polynomial[-1] = -p_Pa / self.Pc_Pa
        roots = np.roots(polynomial)
        packing = min(roots.real[(roots.imag == 0) & (roots.real > 0)], default=math.inf)
        densest = 1.0 if T_K < self.Tc_K else HIGHEST_REDUCED_DENSITY
        if packing > self._packing(self.Vc_m3_mol / densest):
            raise OutOfRange(
                f"At {degrees(T_K)} and {pressure(p_Pa)} the fluid is denser than the Martin-Hou "
                "equation covers. Use tier B there."
            )
        # The eigenvalues lose the small root's last digits, which one Newton step restores.
        slope = np.polyval(np.polyder(polynomial), packing)
        packing -= np.polyval(polynomial, packing) / slope if slope > 1e-6 else 0.0
        return float((1 / packing + self.b) * self.Vc_m3_mol)

    def residuals(self, T_K: float, V: float) -> tuple[float, float]:
        """Internal energy and entropy, less those of the ideal gas at the same T and V."""
        Tr, y = T_K / self.Tc_K, self._packing(V)
        decay = math.exp(-self.K * Tr)
        u = s = 0.0
        for i, (A, B, C) in enumerate(self.terms, start=1):
            u += (A + C * decay * (1 + self.K * Tr)) * y**i / i
            s -= (B - self.K * C * decay) * y**i / i
        scale = self.Pc_Pa * self.Vc_m3_mol
        return scale * u, scale * s / self.Tc_K - R * math.log1p(self.b * y)

    def _packing(self, V: float) -> float:
        return 1 / (V / self.Vc_m3_mol - self.b)

    def _polynomial(self, T_K: float) -> list[float]:
        """Pr in falling powers of 1/x."""
        Tr = T_K / self.Tc_K
        decay = math.exp(-self.K * Tr)
        return [*(A + B * Tr + C * decay for A, B, C in reversed(self.terms)), Tr / self.Zc, 0.0]


R134A_KG_MOL = 0.10203
R134A = MartinHou(
    Tc_K=374.15,
    Pc_Pa=40.55e5,
    Vc_m3_mol=2.0347823153e-3 * R134A_KG_MOL,
    b=0.27320512503,
    K=10.017112768,
    terms=(
        (-9.8781473793, 4.5038162268, -5444.0183833),
        (8.4889276646, -4.1940175591, 1810.7383319),
        (-1.7381548519, 0.0, 0.0),
        (-1.0275969978, 1.2276987529, 1794.9218452),
    ),
)
