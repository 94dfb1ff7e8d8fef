"""Lists laid out as people have them. Expected values are those that the files hold."""

import json

import pytest

from screener import Candidate, CycleDuty, rank

DUTY = ("--duty", "cycle", "--evap", "-10C", "--cond", "40C")


@pytest.fixture
def ranked(screener, data_folder):
    """By name, the results; and the notes on the reading."""

    def run(file, *options):
        done = screener("rank", data_folder / "inputs" / file, *DUTY, *options, "--json")
        notes = " ".join(json.loads(done.out or "{}").get("import_notes", ()))
        return {result["name"]: result for result in done.results}, notes

    return run


@pytest.fixture
def typed(ranked, tmp_path):
    def run(text, *options):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        return ranked(tmp_path / "list.csv", *options)

    return run


def test_a_german_thousands_mark_does_not_slip_under_the_limit(ranked):
    results, notes = ranked("gwp_german.csv", "--max-gwp", "150")
    assert results["R134a"]["gwp"]["value"] == 1430
    assert [name for name, result in results.items() if result["status"] == "ok"] == ["R290"]
    assert "'1.430' is read as 1430" in notes


@pytest.mark.parametrize("number", ["1,430", "1.430", "1 430", "1'430", "1.430,0", "1430"])
def test_every_thousands_mark_gives_one_gwp(typed, number):
    assert typed(f"name;GWP\nR134a;{number}\n")[0]["R134a"]["gwp"]["value"] == 1430


def test_a_mark_that_nothing_settles_refuses_its_row_alone(typed):
    results, _ = typed("name;smiles;Tb [K];GWP\nnew;CC(F)=C(F)F;255;1.430\nR290;;;3\n")
    assert "thousands mark" in results["new"]["reason"]
    assert results["R290"]["status"] == "ok"


def test_quoted_thousands_and_an_upper_bound(ranked):
    results, _ = ranked("gwp_us.csv")
    assert results["R404A"]["gwp"]["value"] == 3922
    assert (results["R1234yf"]["gwp"]["value"], results["R1234yf"]["gwp"]["is_upper_bound"]) == (
        1,
        True,
    )


@pytest.mark.parametrize(
    ("header", "cell", "words"),
    [
        ("GWP", "1.43", "thousands mark"),
        ("GWP", "4144", "20 years"),
        ("Tc [K]", "101.06", "Kelvin and °C"),
        ("Pc [bar]", "4.059", "Bar and MPa"),
    ],
)
def test_a_typed_value_far_from_the_listed_one_gets_its_likely_cause(typed, header, cell, words):
    result = typed(f"name,{header}\nR134a,{cell}\n")[0]["R134a"]
    assert words in " ".join((*result["warnings"], result["reason"] or ""))


@pytest.mark.parametrize("header", ["GWP (20 yr)", "GWP20", "gwp_20", "20-year GWP", "GWP 500a"])
def test_a_gwp_over_another_horizon_is_listed_as_unused(typed, header):
    results, notes = typed(f"name,{header}\nR32,2690\n")
    assert results["R32"]["gwp"]["value"] == 771  # IPCC AR6.
    assert f"not used, the column '{header}'" in notes


def test_a_qualifier_that_is_not_understood_is_never_dropped(typed):
    results, notes = typed("name,GWP leak-weighted\nR32,5\n")
    assert results["R32"]["gwp"]["value"] == 771
    assert "is not understood" in notes


@pytest.mark.parametrize("file", ["pubchem_web.csv", "pubchem_rest.csv"])
def test_of_two_smiles_the_one_with_geometry_is_taken(ranked, file):
    results, notes = ranked(file)
    (result,) = results.values()
    assert result["cop"] == pytest.approx(3.976, abs=1e-3)  # R1234ze(E) on CoolProp.
    assert "is taken instead" in notes


def test_a_measured_column_goes_before_a_predicted_one(ranked):
    results, notes = ranked("screening_paper.csv")
    assert results["R-1261ze(E)"]["Tc_K"] == 390.7
    assert "'Tc_predicted (K)'" in notes


def test_the_user_can_choose_another_column(ranked):
    results, _ = ranked("screening_paper.csv", "--column", "Tc_predicted=Tc [K]", "--tier", "A")
    assert results["R-290"]["Tc_K"] == 378.09


def test_columns_in_another_language_are_named_by_header_or_number(typed):
    text = "Stoff;Struktur;Siedepunkt\nneu;C=C(C)F;-24,5\n"
    choices = ("Stoff=name", "2=smiles", "siedepunkt=Tb [°C]")
    results, _ = typed(text, *(part for choice in choices for part in ("--column", choice)))
    assert results["neu"]["Tb_K"] == pytest.approx(248.65)


@pytest.mark.parametrize(
    ("choice", "words"), [("Preis=GWP", "no column 'Preis'"), ("GWP=colour", "not understood")]
)
def test_a_bad_choice_of_column_is_refused(screener, data_folder, choice, words):
    done = screener("rank", data_folder / "inputs" / "gwp_us.csv", *DUTY, "--column", choice)
    assert (done.status, words in done.err) == (2, True)


@pytest.mark.parametrize(
    ("file", "names"),
    [
        ("encyclopedia_headers.csv", {"R-134a"}),
        ("hidden.xlsx", {"R32"}),
        ("date.xlsx", {"R32", "R134a"}),
        ("styled_to_last_column.xlsx", {"R32"}),
        ("two.sdf", {"R1234yf", "2-fluoropropene"}),
        ("two.smi", {"R134a", "2-fluoropropene"}),
    ],
)
def test_every_row_gives_a_result(ranked, file, names):
    results, _ = ranked(file)
    assert {name: result["status"] for name, result in results.items()} == dict.fromkeys(
        names, "ok"
    )


def test_a_mol_file_and_a_bare_list(ranked, typed, data_folder, tmp_path):
    block = (data_folder / "inputs" / "two.sdf").read_text().partition("M  END")
    (tmp_path / "one.mol").write_text(block[0] + block[1])
    assert ranked(tmp_path / "one.mol")[0]["R1234yf"]["tier"] == "reference"
    assert set(typed("FCF\nCCC\n")[0]) == {"FCF", "CCC"}


def test_one_bad_smiles_among_molecules_is_refused_alone(ranked):
    results, _ = ranked("molname.csv")
    assert "not a valid SMILES" in results["m4"]["reason"]
    assert results["m1"]["status"] == "ok"


def test_a_formula_with_no_value_names_its_cell(ranked):
    assert "the cell C2 holds a formula" in ranked("formula.xlsx")[0]["new"]["reason"]


def test_a_blend_of_one_fluid_keeps_what_was_typed(ranked):
    for result in ranked("gwp0.csv")[0].values():
        assert (result["gwp"]["value"], result["safety"]["code"]) == (5, "A1")


def test_estimate_sets_given_constants_beside_its_own(screener, data_folder):
    (result,) = screener("estimate", data_folder / "inputs/given_constants.csv", "--json").results
    assert (result["given"]["Tc_K"], result["given"]["Pc_Pa"]) == (399.6, 4221e3)
    assert result["sources"]["Tc_K"]["kind"] == "estimated"


def test_the_report_says_how_the_file_was_read(screener, data_folder, tmp_path):
    screener("rank", data_folder / "inputs/gwp20.csv", *DUTY, "--report", "out.html")
    assert "GWP over 20 years" in (tmp_path / "out.html").read_text("utf-8")


def test_r1224yd_has_an_odp_under_the_limit(typed):
    result = typed("name\nR1224yd(Z)\n", "--max-odp", "0.01")[0]["R1224yd(Z)"]
    assert (result["status"], "EPA" in result["odp"]["basis"]) == ("ok", True)


def test_an_unforeseen_fault_refuses_its_row_alone(monkeypatch):
    from screener.core.resolved_pure import ResolvedPure

    sound = ResolvedPure.model

    def faulty(resolved, level):
        if resolved.candidate.name == "unlucky":
            raise ZeroDivisionError
        return sound(resolved, level)

    monkeypatch.setattr(ResolvedPure, "model", faulty)
    results = rank([Candidate("unlucky", "CCC"), "R32"], CycleDuty()).results
    assert {result.name: result.status for result in results} == {"R32": "ok", "unlucky": "refused"}
