"""What the verified checker does not trust: hints and witnesses. And what it does: its integers."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COQ = ROOT / "proofs/coq"
TRUSTED = COQ / "driver/trusted"
CORPUS = ROOT / "tests/checker/corpus"
UNTRUSTED = sorted([*(COQ / "driver/hints").iterdir(), *(COQ / "driver/witnesses").iterdir()])
LYING = """
let pick items = List.nth items (Random.int (List.length items))
let lie change x = if Random.int 4 = 0 then change x else x
let number = lie (fun n -> pick Z.[ succ n; pred n; neg n; zero; n + n; n + of_int 1000000 ])
let node = lie (fun v -> Table.node (1 + Random.int (Table.index v + 3)))
let some change = lie (List.concat_map (fun x -> pick [ []; [ change x ]; [ x; x ] ]))

let rec table change = function
  | V.Entry (below, key, x, above) when Random.int 10 > 0 ->
      V.Entry (table change below, lie node key, lie change x, table change above)
  | _ -> V.Empty

let rec plan = function
  | V.Hub (hub, heights, rest) -> V.Hub (node hub, table number heights, plan rest)
  | V.Parts (side, a, b) -> V.Parts (table not side, plan a, plan b)
  | V.Done -> V.Done

let finder find source target cap =
  let r : V.relief = find source target cap in
  let guide _ = (Z.of_int (Random.int 3), Z.of_int (Random.int 99 - 99)) in
  let cliff = V.Entry (V.Empty, pick [ source; target ], pick [ cap; Z.neg cap ], V.Empty) in
  let heights = pick [ r.heights; lie (table number) r.heights; cliff ] in
  { V.level = number r.level; guides = lie (fun _ -> List.init 2 guide) r.guides; heights }

let stroke = function V.Side next -> V.Side (node next) | V.Triangle -> V.Side (Table.node 2)

let on_nodes size =
  let honest = on_nodes size in
  let dissect edges pairs =
    let distances, dissection = honest.measure.dissect edges pairs in
    (List.map number distances, lie plan dissection)
  and search next previous = finder (honest.measure.search next previous)
  and survey one_way edges pairs =
    (* The honest hint would dissect most of these small graphs. *)
    match honest.measure.survey (one_way || Random.bool ()) edges pairs with
    | None -> None
    | Some (potentials, find) ->
        let steep _ = Table.of_nodes (fun _ -> Z.of_int (Random.int 99)) (List.init size succ) in
        Some (potentials @ List.init 2 steep, finder find)
  and draw order edges =
    let d = honest.draw order edges in
    { d with places = lie (table number) d.places; strokes = some stroke d.strokes }
  and hang edges =
    let r = honest.hang edges in
    { V.depths = lie (table number) r.depths; roots = lie (table node) r.roots }
  and reroute forest demands =
    let walk (w : V.rerouted) = { w with via = some node w.via; moved = number w.moved } in
    some walk (honest.in_forest.reroute forest demands)
  and tightest forest demands = table not (honest.in_forest.tightest forest demands) in
  { V.measure = { dissect; search; survey }; draw; hang; in_forest = { reroute; tightest } }
"""
DIRECTIVES = (TRUSTED / "Directives.v").read_text()
# The ends of a browser's int, of a float's whole numbers and of a native int. 46341^2 is past 2^31.
MAGNITUDES = [0, 1, 2, 3, 46341, 2**31 - 1, 2**31, 2**53 + 1, 2**62 - 1, 2**62, 3**41]
PRINTING = """
let all = List.concat_map List.concat Trial.run

let check_and_print n =
  let again = Z.of_string (Z.to_string n) and three = Z.of_int 3 in
  assert (n = again && Hashtbl.hash n = Hashtbl.hash again);
  assert (Z.cdiv n three = Z.neg (Z.fdiv (Z.neg n) three));
  assert (Z.shift_right (Z.abs n) (Z.numbits n) = Z.zero);
  print_endline (Z.to_string n)

let () =
  assert (List.sort compare all = List.sort Z.compare all);
  List.iter check_and_print all;
  exit 0
"""
K4 = {
    "format": "outerpaths-certificate/1",
    "instance": {"edges": [{"source": a, "target": b} for b in range(4) for a in range(b)]},
    "order": [0, 1, 2, 3],
}


def build_with(addition, folder):
    """Build the command again, with more code at the end of hints.ml."""
    built = shutil.copytree(ROOT / "build/coq-driver", folder / "driver")
    with open(built / "hints.ml", "a") as hints:
        hints.write(addition)
    command = ["make", "-s", "-C", COQ, "link", f"WORK={built}"]
    made = folder / "outercheck-verified"
    return subprocess.run(command, capture_output=True, text=True, check=False), made


def with_corner(corner):
    return f"""
    let on_nodes size =
      let honest = on_nodes size and strokes = [ V.Side ({corner}) ] in
      {{ honest with V.draw = (fun order edges -> {{ (honest.draw order edges) with strokes }}) }}
    """


def test_the_compiler_refuses_a_negative_node(tmp_path):
    result, _ = build_with(with_corner("Z.of_int (-6)"), tmp_path)
    assert result.returncode != 0
    assert "Numbers.positive" in result.stderr


@pytest.mark.parametrize("corner", ["Numbers.positive (Z.of_int (-6))", "Table.node 0"])
def test_asking_for_a_node_below_1_gives_no_verdict(corner, tmp_path):
    _, command = build_with(with_corner(corner), tmp_path)
    result = subprocess.run(
        [command, "-"], input=json.dumps(K4), capture_output=True, text=True, check=False
    )
    assert (result.returncode, result.stdout) == (4, "")


def test_lying_hints_get_no_rejected_file_accepted(tmp_path):
    _, command = build_with(LYING, tmp_path)
    files = {}
    for path in sorted(CORPUS.rglob("*.json")):
        if path.parent.name != "malformed" and path.stat().st_size < 5000:
            words = path.stem.replace("+minimize-", "+minimize=").split("+")[1:]
            flags = tuple(f"--{word}" for word in words)
            files.setdefault(flags, []).append(path)
    outcomes = set()
    for flags, paths in files.items():
        result = subprocess.run(
            [command, "--json", *flags, *paths * 60], capture_output=True, check=False
        )
        for path, line in zip(paths * 60, result.stdout.splitlines(), strict=True):
            outcomes.add((path.parent.name, json.loads(line)["verdict"]))
    assert outcomes == {
        ("accepted", "accepted"),
        ("accepted", "rejected"),
        ("rejected", "rejected"),
    }


@pytest.mark.parametrize("path", UNTRUSTED, ids=lambda path: path.name)
def test_untrusted_code_only_returns_a_value(path):
    assert path.suffix == ".ml"
    forbidden = (
        r"Obj\b|Marshal|external|unsafe|exit|print|prerr|output|stdout|Sys|Gc|Format|input_value"
    )
    assert re.findall(forbidden, path.read_text()) == []


def coq(folder, text):
    """Run some Coq after the directives, and return what it prints."""
    (folder / "Trial.v").write_text(f"{DIRECTIVES}\n{text}")
    command = ["coqc", "-q", "-Q", ROOT / "build/coq", "Outerpaths", "Trial.v"]
    return subprocess.check_output(command, cwd=folder, text=True)


def test_each_loop_has_a_theorem_that_it_equals_what_it_replaces(tmp_path):
    replaced = re.findall(r'Constant (\S+) => "(Loops\.\w+)"', DIRECTIVES)
    assert len(replaced) == DIRECTIVES.count('"Loops.') > 0
    goals = []
    for old, new in replaced:
        arguments = (" ".join("abcde"[:count]) for count in range(2, 6))
        attempts = (
            f"pose proof ({new}_same : forall {some}, @{new} {some} = @{old} {some})"
            for some in arguments
        )
        goals.append(f"Goal True. first [{' | '.join(attempts)}]. Abort.")
    coq(tmp_path, "\n".join(goals))


def test_the_extracted_integers_compute_what_coqs_do_natively_and_in_javascript(tmp_path):
    positives, both = "(Z.to_pos a) (Z.to_pos b)", ["add", "sub", "mul", "min", "max"]
    tests = ["Z.eqb a b", "Z.ltb a b", "Z.leb a b", "Zeq_bool a b", "Z.odd a"]
    tests += [f"Pos.eqb {positives}", f"Pos.ltb {positives}"]
    calls = [f"Z.{name} a b" for name in [*both, "gcd", "div", "modulo", "lcm", "land"]]
    calls += [f"Zpos (Pos.{name} {positives})" for name in both]
    calls += ["Z.opp a", "Z.abs a", *(f"Z.b2z ({test})" for test in tests)]
    calls += ["sign (Z.compare a b)", f"sign (Pos.compare {positives})"]
    replaced = re.findall(r'Constant (\S+) => "Numbers', DIRECTIVES)
    assert set(replaced) <= {"JsonSpec.code", *re.findall(r"[\w.]+", " ".join(calls))}
    printed = coq(
        tmp_path,
        f"""From Coq Require Import List. Import ListNotations. Open Scope Z_scope.
        Definition sign order := match order with Lt => -1 | Eq => 0 | Gt => 1 end.
        Definition some := flat_map (fun n => [n; - n]) [{"; ".join(map(str, MAGNITUDES))}].
        Definition bytes := Eval vm_compute in map Ascii.ascii_of_nat (seq 0 256).
        Definition run :=
          [map JsonSpec.code bytes] :: map (fun a => map (fun b => [{"; ".join(calls)}]) some) some.
        Extraction "trial.ml" run.
        Set Printing Depth 1000000.
        Eval vm_compute in run.""",
    )
    built = tmp_path / "driver"
    built.mkdir()
    for path in *tmp_path.glob("*.ml*"), *TRUSTED.glob("numbers.*"):
        shutil.copy(path, built)
    (built / "main.ml").write_text(PRINTING)
    subprocess.run(["make", "-s", "-C", COQ, "link", "link-script", f"WORK={built}"], check=True)
    native = subprocess.check_output([tmp_path / "outercheck-verified"], text=True)
    node = ["node", Path(__file__).with_name("script.js"), tmp_path / "outercheck-verified.js"]
    [script] = json.loads(subprocess.check_output(node, input=b"[[]]"))
    assert native.split() == re.findall(r"-?\d+", printed)
    assert (script["code"], script["errors"]) == (0, "")
    assert script["output"].split() == native.split()
