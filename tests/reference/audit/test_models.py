"""What real modelling libraries and solvers write, where names hold blanks and hyphens."""

import io
import json
import runpy
import subprocess
import sys
from pathlib import Path

import highspy
import pytest

from outerpaths import InputError, certify

DOCS = Path(__file__).parents[3] / "docs"
TOWNS = runpy.run_path(DOCS / "examples/towns.py")
USED = [(0, "Port Elm", "St. Ives"), (0, "St. Ives", "Oak-Hill"), (2, "Reno", "Port Elm")]


pytestmark = pytest.mark.filterwarnings("ignore:LpVariable.dicts is deprecated")


def earns(answer):
    return certify(TOWNS["graph"], TOWNS["requests"], answer, time_limit=0).value


@pytest.fixture
def example(monkeypatch, capsys):
    def run(library):
        monkeypatch.syspath_prepend(DOCS / "examples")
        names = runpy.run_path(DOCS / f"examples/with_{library}.py")
        assert capsys.readouterr().out.startswith(
            "ACCEPTED: the paths are feasible and earn 4; opt"
        )
        return names

    return run


def solutions_by_highs(model):
    """Yield the solution file in each of the styles that name the variables."""
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(model))
    solver.run()
    for style in 0, 1, 3, 4:
        solver.writeSolution(str(path := model.with_suffix(".sol")), style)
        yield path


@pytest.mark.parametrize("library", ["pulp", "pyomo", "cpsat"])
def test_the_manual_shows_the_line_that_the_example_runs(library):
    lines = (DOCS / f"examples/with_{library}.py").read_text().splitlines()
    [line] = (line for line in lines if line.startswith("flow = "))
    assert f"`{line}`" in (DOCS / "certifying.md").read_text(encoding="utf-8")


def test_pulp(example, tmp_path):
    model = example("pulp")["model"]
    assert earns("".join(f"{v.name} = {v.varValue}\n" for v in model.variables())) == 4
    model.toJson(tmp_path / "model.json")
    assert earns(tmp_path / "model.json") == 4
    model.writeMPS(tmp_path / "model.mps", with_objsense=True)
    assert [*map(earns, solutions_by_highs(tmp_path / "model.mps"))] == [4] * 4


def test_pulp_s_nested_dictionaries():
    import pulp

    x = pulp.LpVariable.dicts("on_arc", (TOWNS["K"], TOWNS["arcs"]))
    assert earns("".join(f"{x[k][u, v].name} = 1.0\n" for k, u, v in USED)) == 4


def test_pyomo(example, tmp_path):
    names = example("pyomo")
    model = names["model"]
    results = names["pyo"].SolverFactory("appsi_highs").solve(model, load_solutions=False)
    for write in model.display, model.pprint, results.write:
        write(ostream=(text := io.StringIO()))
        assert earns(text.getvalue()) == 4
    results.write(ostream=(text := io.StringIO()), format="json")
    assert earns(text.getvalue()) == 4
    model.write(str(path := tmp_path / "model.lp"), io_options={"symbolic_solver_labels": True})
    assert [*map(earns, solutions_by_highs(path))] == [4] * 4
    model.write(str(path))
    for nameless in solutions_by_highs(path):
        with pytest.raises(InputError, match="--paths"):
            earns(nameless)


def test_cp_sat():
    """It gets a process of its own, as it brings another copy of HiGHS."""
    script = "from with_cpsat import *\nfor v in x.values(): print(v, '=', solver.boolean_value(v))"
    command = [sys.executable, "-B", "-c", script]
    ran = subprocess.run(command, cwd=DOCS / "examples", capture_output=True, text=True, check=True)
    assert ran.stdout.startswith("ACCEPTED: the paths are feasible and earn 4; opt")
    assert earns(ran.stdout[ran.stdout.index("\nx[") :]) == 4


@pytest.mark.parametrize(
    "line",
    [
        "x_{}_{}_{}     1 \t(obj:0)",
        "x#{}#{}#{}     1 \t(obj:0)",
        "x[{},{},{}] 1",
        "<gurobi.Var x[{},{},{}] (value 1.0)>",
        "x{}_{}_{} = True",
        "flow[order_{},{},{}] 1",
    ],
)
def test_the_layouts_of_scip_gurobi_and_others(line):
    assert earns("objective value: 4\n" + "\n".join(line.format(*hop) for hop in USED)) == 4


def test_gurobi_s_json():
    variables = [{"VarName": "x[{},{},{}]".format(*hop), "X": "1"} for hop in USED]
    assert earns(json.dumps({"SolutionInfo": {"Status": 2, "ObjVal": "4"}, "Vars": variables})) == 4
