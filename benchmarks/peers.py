"""What people would use in place of `solve`: plain greedy, or a general solver on `model`.

`python -m benchmarks.peers SOLVER INSTANCE SECONDS [RESTRICTION ...]` is a solver as a whole
command, with two cores. Each solver is imported only where it runs, since OR-Tools carries its
own HiGHS, which clashes with highspy's.
"""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, count
from math import floor, inf, isfinite
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import NamedTuple

from benchmarks.model import Arc, Capacities, Program, Wish, greedy_paths, program_of

CORES = 2


class Outcome(NamedTuple):
    value: int
    bound: int
    proof_bytes: int = 0

    @property
    def optimal(self) -> bool:
        return self.value == self.bound


def greedy(capacity: Capacities, requests: Sequence[Wish]) -> int:
    return int(sum(requests[i].weight for i, _ in greedy_paths(capacity, requests)))


def milp(
    capacity: Capacities, requests: Sequence[Wish], seconds: float, problem: str = "edp"
) -> Outcome:
    return highs(program_of(capacity, requests, problem=problem), seconds)


def _outcome(program: Program, value: float, bound: float) -> Outcome:
    """A solver that was stopped early still has the greedy start and the trivial bound."""
    start = sum(v.profit * v.start for v in program.variables)
    everything = sum(v.profit * v.most for v in program.variables)
    return Outcome(
        max(start, round(value)) if isfinite(value) else start,
        min(everything, floor(bound + 1e-4)) if isfinite(bound) else everything,
    )


def highs(program: Program, seconds: float, threads: int = 0) -> Outcome:
    if not program.variables:
        return Outcome(0, 0)
    value, bound = highs_range(program, seconds, threads)
    return _outcome(program, value, round(value) if value == bound else bound)


def cp_sat(program: Program, seconds: float) -> Outcome:
    return _outcome(program, *cp_sat_range(program, seconds, CORES))


def highs_range(program: Program, seconds: float, threads: int) -> tuple[float, float]:
    """Return the value and the bound, which are infinite if none is found."""
    import highspy
    import numpy as np

    solver, variables, rows = highspy.Highs(), program.variables, program.constraints
    solver.silent()
    solver.setOptionValue("time_limit", float(seconds))
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("threads", threads)
    solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
    most, profit, whole, start = map(list, zip(*variables, strict=True))
    columns = list(range(len(variables)))
    solver.addCols(len(columns), profit, [0] * len(columns), most, 0, [], [], [])
    solver.changeColsIntegrality(len(columns), columns, np.array(whole, dtype=np.uint8))
    *starts, entries = accumulate((len(row.terms) for row in rows), initial=0)
    solver.addRows(
        len(rows),
        [row.most if row.equal else -highspy.kHighsInf for row in rows],
        [row.most for row in rows],
        entries,
        starts,
        [j for row in rows for j in row.terms],
        [a for row in rows for a in row.terms.values()],
    )
    if program.started:
        solver.setSolution(len(columns), columns, start)
    solver.run()
    solver.resetThreadScheduler(True)
    info, status = solver.getInfo(), solver.getModelStatus()
    feasible = info.primal_solution_status == highspy.kSolutionStatusFeasible
    value = info.objective_function_value if feasible else -inf
    if status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
        return value, value
    return value, info.mip_dual_bound if any(whole) else inf


def cp_sat_range(program: Program, seconds: float, workers: int) -> tuple[float, float]:
    """Like `highs_range`. CP-SAT's relative gap is 0 by default."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = [model.new_int_var(0, v.most, "") for v in program.variables]
    if program.started:
        for unknown, variable in zip(x, program.variables, strict=True):
            model.add_hint(unknown, variable.start)
    for terms, most, equal in program.constraints:
        total = cp_model.LinearExpr.weighted_sum([x[j] for j in terms], [*terms.values()])
        model.add(total == most if equal else total <= most)
    model.maximize(cp_model.LinearExpr.weighted_sum(x, [v.profit for v in program.variables]))
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.subsolvers.append("max_lp")  # quicker on flows than the default
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refuses the model: {model.validate()}")
    if status in (cp_model.UNKNOWN, cp_model.INFEASIBLE):
        return -inf, inf if status == cp_model.UNKNOWN else -inf
    return solver.objective_value, solver.best_objective_bound


def scip(program: Program, seconds: float) -> Outcome:
    """Run SCIP in its exact mode. Its proof is written, but neither completed nor checked."""
    commands = (
        "set exact enable TRUE",
        "set certificate filename proof.vipr",
        "set presolving maxrounds 0",  # or the proof is not about the model as given
        f"set limits time {seconds}",
        "read model.lp",
        "read start.sol",
        "optimize",
        "quit",
    )
    with TemporaryDirectory() as name:
        Path(name, "model.lp").write_text(_lp_text(program))
        Path(name, "start.sol").write_text(
            "".join(f"x{j} {v.start}\n" for j, v in enumerate(program.variables) if v.start)
        )
        words = [word for command in commands for word in ("-c", command)]
        log = subprocess.check_output(["scip", *words], cwd=name, text=True)
        proof_bytes = sum(file.stat().st_size for file in Path(name).glob("proof.vipr*"))
    bounds = re.findall(r"^Exact (?:Primal|Dual) Bound +: (\S+)", log, re.MULTILINE)
    if len(bounds) != 2:
        raise RuntimeError(f"this SCIP gave no answer, or has no exact mode:\n{log}")
    value, bound = (float(text if "inf" in text else Fraction(text)) for text in bounds)
    return _outcome(program, value, bound)._replace(proof_bytes=proof_bytes)


def _lp_text(program: Program) -> str:
    def total(terms: Mapping[int, int]) -> str:
        return "\n ".join(f"{a:+} x{j}" for j, a in terms.items())

    variables = dict(enumerate(program.variables))
    lines = ["Maximize", total({j: v.profit for j, v in variables.items() if v.profit})]
    lines.append("Subject To")
    for i, (terms, most, equal) in enumerate(program.constraints):
        lines.append(f" c{i}: {total(terms)} {'=' if equal else '<='} {most}")
    lines += ["Bounds", *(f" 0 <= x{j} <= {v.most}" for j, v in variables.items())]
    lines += ["Generals", *(f" x{j}" for j, v in variables.items() if v.whole), "End\n"]
    return "\n".join(lines)


def read_program(file: Path, restrictions: Collection[str]) -> Program:
    """Read an instance in our JSON, with integer capacities and weights."""
    document = json.loads(file.read_bytes())
    number = defaultdict[object, int](count().__next__)
    capacity = Counter[Arc]()
    for link in document["edges"]:
        a, b = number[link["source"]], number[link["target"]]
        if a != b:
            key = (a, b) if a < b or "directed" in restrictions else (b, a)
            capacity[key] += link.get("capacity", 1)
    requests = [
        SimpleNamespace(
            source=number[row["source"]],
            target=number[row["target"]],
            weight=row.get("weight", 1),
            count=row.get("count", 1),
        )
        for row in document["requests"]
    ]
    return program_of(capacity, requests, restrictions)


def main(solver: str, file: str, seconds: str, *restrictions: str) -> None:
    program, limit = read_program(Path(file), restrictions), float(seconds)
    if solver == "HiGHS":
        outcome = highs(program, limit, CORES)
    else:
        outcome = {"CP-SAT": cp_sat, "SCIP": scip}[solver](program, limit)
    print(json.dumps(outcome))


if __name__ == "__main__":
    main(*sys.argv[1:])
