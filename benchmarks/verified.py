"""outercheck-verified beside outercheck, and its script in node. Run `make verified` first."""

import json
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from shutil import which
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.checking import restricted_files
from benchmarks.commands import Row, member, saved, timed

VERIFIED = str(Path(__file__).parents[1] / "build/outercheck-verified")
IN_NODE = """
const [script, file] = process.argv.slice(1);
require(script);
process.exit(outercheck([file], new Map([[file, require("fs").readFileSync(file)]])).code);
"""
LEAVES = 500
CUTS_IN_A_LEAF = 300
PROOF_CUTS = 3000
SQUARES = 2000


def padded(certificate: dict[str, Any]) -> dict[str, Any]:
    """Make a proof as costly as a hard one, with needless branches and cuts that count for 0."""
    proof, requests = certificate["proof"], certificate["instance"]["requests"]
    *steps, last = proof["steps"]
    uses = last["leaf"]["multipliers"]
    # A branch leaves the last leaf valid if no cut, and no earlier branch, holds its variable.
    sides = [set(cut["nodes"]) for cut in proof["cuts"]]
    taken = {step["branch"]["variable"] for step in steps if "branch" in step}
    free = [
        index
        for index, ends in enumerate(requests + proof["edges"])
        if index not in taken
        and all((ends["source"] in side) == (ends["target"] in side) for side in sides)
    ]
    copies = [proof["cuts"][use["cut"]] for use in islice(cycle(uses), PROOF_CUTS)]
    idle = cycle({"cut": len(sides) + index, "multiplier": 0} for index in range(PROOF_CUTS))
    for variable in [*free[: LEAVES - 1], None]:
        if variable is not None:
            steps.append({"branch": {"variable": variable, "at_most": 0}})
        steps.append(
            {"leaf": last["leaf"] | {"multipliers": uses + list(islice(idle, CUTS_IN_A_LEAF))}}
        )
    return certificate | {"proof": proof | {"cuts": proof["cuts"] + copies, "steps": steps}}


def chain_of_squares(squares: int) -> dict[str, Any]:
    """Prove, with one lemma for each square, that only one of its two diagonals can be served."""
    k = 2 * squares
    edges: list[dict[str, int]] = []
    requests: list[dict[str, int]] = []
    cuts: list[dict[str, Any]] = []
    for square in range(squares):
        corners = [3 * square + offset for offset in (0, 1, 3, 2)]
        paths = [2 * square, 2 * square + 1]
        loads = [k + 4 * square + side for side in range(4)]
        requests += [{"source": corners[i], "target": corners[i + 2]} for i in range(2)]
        edges += [{"source": corners[i], "target": corners[(i + 1) % 4]} for i in range(4)]
        # Squares meet at the corners 0 and 2, so the cuts go around the other two.
        cuts += [
            {"nodes": [corners[i]], "high": [paths[1], loads[i - 1], loads[i]]} for i in (1, 3)
        ]
        multipliers = {len(cuts) - 2: 1, len(cuts) - 1: 1}
        leaf = {"scale": 4, "lengths": dict.fromkeys(loads, 1), "multipliers": multipliers}
        cuts.append({"terms": dict.fromkeys(paths, 1), "at_most": 1, "steps": [{"leaf": leaf}]})
    leaf = {"scale": 1, "lengths": {}, "multipliers": dict.fromkeys(range(2, len(cuts), 3), 1)}
    proof = {"problem": "edp", "value": squares, "edges": edges, "cuts": cuts}
    return {
        "format": "outerpaths-certificate/3",
        "instance": {"edges": edges, "requests": requests},
        "proof": proof | {"steps": [{"leaf": leaf}]},
    }


def _compared(certificate: Path) -> str:
    ours, peer = timed(VERIFIED, certificate), timed("outercheck", certificate)
    script = timed(str(which("node")), "-e", IN_NODE, f"{VERIFIED}.js", certificate)
    return (
        f"a file of {certificate.stat().st_size / 1e6:.1f} MB: "
        f"{ours.seconds:.1f} s and {ours.megabytes:.0f} MB, "
        f"{ours.seconds / peer.seconds:.1f} times outercheck's time; "
        f"the script takes {script.seconds / ours.seconds:.1f} times as long, "
        f"and {script.megabytes:.0f} MB"
    )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        network, certificate = Path(folder, "network.json"), Path(folder, "certificate.json")
        saved(member("chords 1000 2000", 1), network)
        timed("outerpaths", "solve", network, "--prove", "--time-limit", 120, "-o", certificate)
        yield "`solve --prove` of `chords 1000 2000`", _compared(certificate)

        heavy = padded(json.loads(certificate.read_text()))
        certificate.write_text(json.dumps(heavy))
        leaves = sum("leaf" in step for step in heavy["proof"]["steps"])
        yield f"padded to {leaves} leaves of {CUTS_IN_A_LEAF} cuts each", _compared(certificate)

        certificate.write_text(json.dumps(chain_of_squares(SQUARES)))
        yield f"{SQUARES} lemmas, one for each square of a chain", _compared(certificate)

        for work, text in restricted_files():
            certificate.write_text(text)
            yield work, _compared(certificate)

        saved(member("chords 100000 0", 1), network)
        timed("outerpaths", "tree", network, "--method", "paper", "-o", certificate)
        yield "`tree` of `chords 100000`", _compared(certificate)
