"""The verified checker as JavaScript gives the command's answers, on a browser's small stack."""

import json
import re
import shutil
import subprocess
from pathlib import Path

from support.long_certificates import LONG, length_of_a_path, ring

ROOT = Path(__file__).parents[2]
COMMAND = ROOT / "build/outercheck-verified"
SCRIPT = ROOT / "build/outercheck-verified.js"
SQUARE = ROOT / "docs/examples/square-certificate.json"
# A frame takes at least 64 bytes, so this stack cannot hold one for each item of such a list.
STACK_KILOBYTES = 120
ITEMS = 2000
FAILING_HINTS = """
let rec descend depth = 1 + descend (depth + 1)

let on_nodes size =
  let fail () =
    match size with
    | 5 -> ignore (descend 0)
    | 6 -> ignore (Z.pow (Z.of_int 4) max_int)
    | 7 -> ignore (Z.sqrt (Z.of_int size))
    | _ -> raise Not_found
  in
  (try fail () with _ -> ());
  on_nodes size
"""


def by_script(runs, script=SCRIPT):
    limits = [f"--stack-size={STACK_KILOBYTES}", "--disallow-code-generation-from-strings"]
    node = ["node", *limits, Path(__file__).with_suffix(".js"), script]
    words = json.dumps(runs, default=str)
    return json.loads(subprocess.check_output(node, input=words, text=True))


def by_command(words):
    result = subprocess.run([COMMAND, *words], capture_output=True, check=False)
    output, errors = result.stdout.decode(), result.stderr.decode()
    return {"code": result.returncode, "output": output, "errors": errors}


def agreed_codes(runs):
    results = by_script(runs)
    for words, result in zip(runs, results, strict=True):
        assert result == by_command(words)
    return {result["code"] for result in results}


def test_the_corpus():
    runs = []
    for path in sorted((ROOT / "tests/checker/corpus").rglob("*.json")):
        flags = path.stem.replace("+minimize-", "+minimize=").split("+")[1:]
        runs.append([*(f"--{flag}" for flag in flags), path])
    assert agreed_codes(runs) == {0, 1, 2}


def test_other_command_lines(tmp_path):
    instance, renamed = tmp_path / "instance.json", shutil.copy(SQUARE, tmp_path / "é 😀.json")
    instance.write_text(json.dumps(json.loads(SQUARE.read_text())["instance"]))
    runs = [
        [],
        ["--help"],
        ["--unknown", SQUARE],
        ["--json", renamed, tmp_path / "missing.json", SQUARE],
        ["--instance", instance, "--max-ratio", "1.00000000000000000001", SQUARE],
        ["--proves", "optimum=5", "--refutes", "bound=4294967295/4294967296", SQUARE],
        ["--proves", "value=4294967301", SQUARE],
    ]
    assert agreed_codes(runs) == {0, 1, 2}


def saved(folder, make, size):
    flags, certificate = make(size)
    path = folder / f"{make.__name__}-{size}.json"
    path.write_text(json.dumps(certificate))
    return [*flags, path]


def test_long_certificates_take_no_stack(tmp_path):
    assert agreed_codes([saved(tmp_path, make, ITEMS) for make in LONG]) == {0}


def test_long_text_takes_no_stack(tmp_path):
    size = 2 * ITEMS
    square, long_id = SQUARE.read_text(), json.dumps("é😀\n" * (ITEMS // 2))
    keys = json.dumps(dict.fromkeys(map(str, range(size)), 0))
    others = [long_id, keys, "[" * 98 + "]" * 98, "[" * size + "]" * size, "9" * size, " " * size]
    texts = [square.replace('"instance": {', f'"instance": {{"x": {x},') for x in others]
    texts += [square.replace('"a"', long_id), square.replace('"order"', long_id)]
    texts += [square.replace('"edp"', long_id), square.replace('"a"', long_id, 1)]
    restricted = {"problem": "edp", "value": 5, "restrictions": ["directed"] * size}
    proof = {"format": "outerpaths-certificate/3", "proof": restricted | {"edges": [], "steps": []}}
    texts.append(json.dumps(json.loads(square) | proof))
    runs = []
    for index, data in enumerate([*map(str.encode, texts), texts[0].encode("utf-16")]):
        (tmp_path / f"{index}.json").write_bytes(data)
        runs.append(["--json", "--print-instance", tmp_path / f"{index}.json"])
    assert agreed_codes(runs) == {0, 1, 2}


def test_a_long_instance_takes_no_stack(tmp_path):
    instance = tmp_path / "instance.json"
    *flags, path = saved(tmp_path, length_of_a_path, ITEMS)
    instance.write_text(json.dumps(json.loads(path.read_text())["instance"]))
    assert agreed_codes([["--instance", instance, "--print-instance", *flags, path]]) == {0}


def test_a_failure_of_javascript_gives_no_verdict_though_a_hint_catches_all(tmp_path):
    built = shutil.copytree(ROOT / "build/coq-driver", tmp_path / "driver")
    with open(built / "hints.ml", "a") as hints:
        hints.write(FAILING_HINTS)
    make = ["make", "-s", "-C", ROOT / "proofs/coq", "link-script", f"WORK={built}"]
    subprocess.run(make, check=True)
    runs = [saved(tmp_path, ring, size) for size in (5, 6, 7, 8)]
    *failed, last = by_script(runs, tmp_path / SCRIPT.name)
    for result, cause in zip(failed, ["call stack", "BigInt", "ml_z_sqrt"], strict=True):
        assert (result["code"], result["output"]) == (4, "")
        assert re.fullmatch(f"outercheck-verified: no verdict: .*{cause}.*\n", result["errors"])
    assert last["code"] == 0


def test_every_primitive_of_zarith_that_is_linked_is_defined():
    text = SCRIPT.read_text()
    called = set(re.findall(r"\b(ml_z_\w+)\(", text))
    assert "ml_z_add" in called
    assert called <= set(re.findall(r"(?:const|function) (ml_z_\w+)", text))
