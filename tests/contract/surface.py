"""The public interface as a sorted list of promises, one to a line.

At a release, `python -m tests.contract.surface > tests/data/interface-COMMIT.txt` records it.
"""

import dataclasses
import inspect
import io
import json
import os
import shlex
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

import screener
from screener.cli.commands import app_for
from screener.cli.main import main

ASSETS = Path(__file__).parents[2] / "assets"
NEW = "'C=C(C)F' --tb -24C"
RUNS = {
    "rank a list": "rank examples/candidates.csv --baseline R134a --weights cop=2,gwp=1",
    "rank foams": "rank examples/spray-foam.toml --duty foam",
    "advise": "advise examples/new-molecules.toml --shortlist 2",
    "whatif": f"whatif {NEW} --evap -10C --cond 40C --set Tc=+3K --tornado --samples 100 "
    "--vary Pc --from -5% --to +5% --steps 2",
    "whatif a study": "whatif scenario.toml",
    "search": "search --components R32,R1234yf --evap 7C --cond 45C --baseline R410A --top 1",
    "estimate": "estimate R134a",
    "props": "props R134a --T 0C --quality 0.5",
    "props of a blend": "props R407C --T 0C --quality 0.5",
    "cycle": "cycle R245fa --preset chiller --tier A",
    "cycle of a new molecule": f"cycle {NEW} --evap -10C --cond 40C",
    "cycle of a blend": "cycle R454B --preset air-conditioning --layout flash-economiser",
    "compare": "compare R134a propane --preset chiller --drop-in",
    "sweep": "sweep R32 --vary cond --from 30C --to 40C --steps 2",
    "foam": "foam cyclopentane --dose 13 --water 2 --price 2",
    "mix": "mix 'R365mfc/nitrogen (50/50)'",
    "best-blend": "best-blend cyclopentane isopentane --top 1",
    "data": "data measurements/r245fa_vapour_pressure.csv",
    "fit": "fit measurements/r245fa_vapour_pressure.csv --model wu --fluid R245fa --at 300K",
    "ladder": "ladder R12",
    "datasheet": "datasheet R134a",
    "validate": "validate --only pan-2006",
}
SCENARIO = 'format = 3\n[[scenario]]\nname = "hot"\nfluid = "R32"\nset = "cond=+5K"\n'
# The keys under these are data, such as a fluid's or a group's name.
KEYED_BY_DATA = {"groups", "kij", "by_mass", "partial_Pa", "diffusivities_m2_s", "curves"}
KEYED_BY_DATA |= {"predicted", "summary", "failed", "broken", "derived", "sources"}


def command_line():
    for name, command in typer.main.get_command(app_for("")).commands.items():
        yield f"command {name}"
        arguments = [item for item in command.params if item.param_type_name == "argument"]
        for place, item in enumerate(arguments):
            yield f"command {name} argument {place}{' repeats' if item.nargs < 0 else ''}"
        for item in command.params:
            if item not in arguments:
                kind = "flag" if item.is_flag else "values" if item.multiple else "value"
                yield from (f"command {name} {option} {kind}" for option in item.opts)
                for choice in (item.help or "").partition("One of: ")[2].split(", "):
                    if choice:
                        yield f"command {name} {item.opts[0]} takes {choice.rstrip('.')}"
        required = [item.opts[0] for item in command.params if item.required]
        options = sorted(option for option in required if option.startswith("-"))
        yield f"command {name} requires {len(required) - len(options)} arguments and {options}"


def json_keys():
    with TemporaryDirectory() as folder, chdir(folder):
        Path("scenario.toml").write_text(SCENARIO)
        for title, line in RUNS.items():
            words = [
                os.fspath(ASSETS / word) if (ASSETS / word).is_file() else word
                for word in shlex.split(line)
            ]
            with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
                status = main([*words, "--json"])
            assert status == 0, err.getvalue()
            yield from (f"json {title}: {path}" for path in _paths(json.loads(out.getvalue())))


def _paths(value, path="", keys_are_data=False):
    """Each key, and the type of each value that is not null."""
    if isinstance(value, dict):
        for key, item in value.items():
            inner = f"{path}.{'*' if keys_are_data else key}".lstrip(".")
            yield inner
            yield from _paths(item, inner, key in KEYED_BY_DATA or path == "results[].groups")
    elif isinstance(value, list):
        for item in value:
            yield from _paths(item, f"{path}[]")
    elif value is not None and not path.endswith("warnings[]"):
        yield f"{path} is {'number' if type(value) in (int, float) else type(value).__name__}"


def signatures():
    for name in screener.__all__:
        item = getattr(screener, name)
        yield f"python {name}"
        if not (inspect.isclass(item) and issubclass(item, Exception)):
            yield from _parameters(name, item)
        if inspect.isclass(item):
            for attribute in (key for key in vars(item) if not key.startswith("_")):
                yield f"python {name}.{attribute}"
                if inspect.isroutine(member := getattr(item, attribute)):
                    yield from _parameters(f"{name}.{attribute}", member)


def _parameters(name, function):
    parameters = inspect.signature(function).parameters.values()
    for place, item in enumerate(parameters):
        yield f"python {name}({item.name})"
        if item.kind == item.POSITIONAL_OR_KEYWORD:
            yield f"python {name}({item.name}) at {place}"
    required = [item.name for item in parameters if item.default is item.empty]
    yield f"python {name} requires {required}"


def result_attributes():
    s, duty, foam = screener, screener.CycleDuty(), screener.FoamDuty()
    new = s.Candidate("2-fluoropropene", smiles="C=C(C)F", Tb_K=249.15)
    points = s.read_measurements(ASSETS / "measurements" / "r245fa_vapour_pressure.csv")
    ranking, cycle = s.rank(["R134a", new], duty), s.solve_cycle("R245fa", duty)
    fit, advice = s.fit_measurements(points, "wu", fluid="R245fa"), s.next_measurements(ranking)
    search = s.search_blends(s.BlendSearch(components=("R32", "R1234yf"), top=1), duty)
    changed = s.what_if(new, duty, {"Tc": "+3K"}, tornado=True)
    profile, blend = s.foam_profile("cyclopentane", foam), s.solve_cycle("R32/R125 (30/70)", duty)
    results = {
        "estimate_constants": s.estimate_constants("R134a"),
        "fluid_state": s.fluid_state("R134a", T_K=300, quality=1),
        "solve_cycle": cycle,
        "solve_cycle.check": cycle.check,
        "solve_cycle.sources[]": cycle.sources["cop"],
        "solve_cycle.measured[]": cycle.measured[0],
        "solve_cycle.states[]": next(iter(cycle.states.values())),
        "solve_cycle.parts[]": cycle.parts[0],
        "solve_cycle.ratings": cycle.ratings,
        "solve_cycle.ratings.gwp": cycle.ratings.gwp,
        "solve_cycle.ratings.safety": cycle.ratings.safety,
        "solve_cycle.composition[]": blend.composition[0],
        "solve_cycle.flammability": blend.flammability,
        "cell_gas": s.cell_gas("cyclopentane", foam),
        "rank": ranking,
        "rank.results[]": ranking.results[0],
        "next_measurements": advice,
        "next_measurements.steps[]": advice.steps[0],
        "what_if": changed,
        "what_if.tornado[]": changed.tornado[0],
        "compare_cycles": s.compare_cycles(["R134a", "propane"], duty),
        "sweep_cycles": s.sweep_cycles(["R134a"], duty, "T_cond_K", [300]),
        "search_blends": search,
        "search_blends.finalists[]": search.finalists[0],
        "search_blends.landmarks[]": search.landmarks[0],
        "foam_profile": profile,
        "foam_profile.by_time[]": profile.by_time[0],
        "mix_gases": s.mix_gases({"cyclopentane": 1, "CO2": 1}, 283.15),
        "best_blends": s.best_blends(["cyclopentane", "isopentane"], foam, top=1),
        "read_candidates[]": s.read_candidates(ASSETS / "examples" / "candidates.csv")[0],
        "read_measurements[]": points[0],
        "fit_measurements": fit,
        "fit_measurements.fit": fit.fit,
        "fit_measurements.fit.parameters[]": fit.fit.parameters[0],
        "fit_measurements.fit.points[]": fit.fit.points[0],
        "fit_measurements.fit.at()": fit.fit.at(T_K=300),
        "compare_tiers": s.compare_tiers("R245fa", duty),
        "datasheet": s.datasheet("R134a"),
        "validate": s.validate("pan-2006"),
    }
    for path, result in results.items():
        fields = dataclasses.fields(result) if dataclasses.is_dataclass(result) else ()
        for name in {*dir(result), *(field.name for field in fields)}:
            if not name.startswith("_"):
                yield f"result {path}.{name}"


PARTS = {
    "command": command_line,
    "json": json_keys,
    "python": signatures,
    "result": result_attributes,
}

if __name__ == "__main__":
    promises = {line for part in PARTS.values() for line in part()}
    implied = {line.partition(" is ")[0] for line in promises if " is " in line}
    print("\n".join(sorted(promises - implied)))
