import pytest

from estimation.identity.resolve import resolve
from estimation.transport.kinetic import chung_viscosity
from estimation.transport.mixing import Gas, roy_thodos, wassiljewa
from estimation.transport.published import known_conductivities, reference_conductivity
from screener.validation.foams import r365mfc_as_in_the_paper


@pytest.mark.parametrize(
    ("name", "T_K", "mW_mK"),
    [
        ("R1233zd(E)", 300, 10.659),  # Perkins et al. (2017), Table 2
        ("R1336mzz(Z)", 300, 11.056),  # Perkins and Huber (2020), Table 3
        ("R1336mzz(Z)", 450, 22.723),
        ("R1336mzz(E)", 300, 12.45),  # Akasaka et al. (2023), Table 8
        ("R245fa", 250, 8.3085),  # Perkins et al. (2016), Table 4
        ("CO2", 250, 12.99),  # Huber et al. (2016)
    ],
)
def test_check_values_of_the_dilute_gas(name, T_K, mW_mK):
    conductivity = known_conductivities(resolve(name))[0]
    assert 1000 * conductivity.at(T_K) == pytest.approx(mW_mK, rel=0.005)


def test_r141b_vapour_where_coolprops_own_call_throws():
    # Handbooks give about 9.9 mW/(m K) at 25 °C.
    conductivity = reference_conductivity(resolve("R141b"))
    assert 1000 * conductivity.at(298.15) == pytest.approx(9.9, abs=0.15)


def test_mason_saxena_for_benzene_and_argon():
    """Poling et al. (2001), example 10-5, which takes the translational ratio from Roy-Thodos."""
    benzene = Gas(16.6, 0.078114, roy_thodos(373.75, 0.078114, 562.05, 48.95e5))
    argon = Gas(21.4, 0.039948, roy_thodos(373.75, 0.039948, 150.86, 48.98e5))
    assert wassiljewa([benzene, argon], [0.25, 0.75]) == pytest.approx(18.4, abs=0.1)
    assert wassiljewa([benzene, argon], [1, 0]) == pytest.approx(16.6)
    assert wassiljewa([argon, argon], [0.3, 0.7]) == pytest.approx(21.4)


def test_chungs_viscosity_by_hand():
    # T* = 1.2593 gives Ω = 1.4226; 40.785 × 0.91732 × √(100 × 400)/(216^⅔ × 1.4226) = 146.1 µP.
    assert chung_viscosity(400, 0.1, 400, 216e-6, 0.3) == pytest.approx(146.1e-7, rel=0.003)


def test_the_2002_papers_method_on_its_own_table_1():
    assert r365mfc_as_in_the_paper("chapman-cowling") < 0.8 < r365mfc_as_in_the_paper("ely-hanley")
