"""What the verified checker says that it read, and that its theorems are the ones in the manual."""

import json
import re
from fractions import Fraction
from itertools import groupby

import pytest

import outercheck
from verified.agreement import IDS, ROOT, SQUARE, WHOLE_CORPUS, flags_of, keywords, run

COQ = ROOT / "proofs/coq"
SQUARE_AS_READ = {
    "edges": [
        {"source": a, "target": b, "capacity": capacity}
        for a, b, capacity in ["ab2", "bc1", "cd1", "da1"]
    ],
    "requests": [{"source": "a", "target": "c", "weight": "5/2", "count": "3"}],
}


def with_instance(text):
    return f'{{"format": "outerpaths-certificate/1", "instance": {text}, "order": []}}'


def instance_read(text, *flags):
    return json.loads(run("-", "--json", "--print-instance", *flags, input=text.encode()).stdout)


def test_the_first_line_gives_the_size():
    assert run("-", input=SQUARE, text=True).stdout.startswith(
        "ACCEPTED -: 4 nodes, 4 edges, 1 request\n"
    )
    edges = [(1, 2, 1), (2, 1, 1), (1, 2, 5), (3, 3, 1), (2, 3, 0)]
    rows = [{"source": a, "target": b, "capacity": u} for a, b, u in edges]
    text = with_instance(json.dumps({"edges": rows})).replace("[]", "[1, 2, 3]")
    for flags, size in ([], "1 edge"), (["--directed"], "2 arcs"):
        first = run("-", *flags, input=text, text=True).stdout.splitlines()[0]
        assert first == f"ACCEPTED -: 3 nodes, {size}, 0 requests"


@pytest.mark.parametrize(("flags", "code"), [([], 0), (["--require", "all-routed"], 1)])
def test_the_instance_is_the_last_line(flags, code):
    plain = run("-", *flags, input=SQUARE, text=True)
    result = run("-", "--print-instance", *flags, input=SQUARE, text=True)
    *report, instance = result.stdout.splitlines()
    assert (result.returncode, report) == (code, plain.stdout.splitlines())
    assert json.loads(instance) == instance_read(SQUARE, *flags)["instance"] == SQUARE_AS_READ


def test_a_malformed_file_has_no_instance():
    assert instance_read(SQUARE.replace("5/2", "5/0")).keys() == {"file", "verdict", "reason"}


def test_each_printed_instance_is_the_certificates():
    accepted = sorted((p for p in WHOLE_CORPUS if p.parent.name == "accepted"), key=flags_of)
    for flags, group in groupby(accepted, flags_of):
        paths = list(group)
        result = run("--json", "--print-instance", *(f"--{flag}" for flag in flags), *paths)
        for path, line in zip(paths, result.stdout.decode("ascii").splitlines(), strict=True):
            printed = line.partition('"instance": ')[2].removesuffix("}")
            assert outercheck.check(path.read_bytes(), instance=printed, **keywords(flags)), path


def test_ids_and_numbers_are_printed_exactly():
    for written in [*IDS.split(), str(-(10**30)), r'"\"\\</script>\u007f"']:
        text = with_instance(f'{{"nodes": [{{"id": {written}}}], "edges": []}}')
        assert instance_read(text)["instance"]["nodes"] == [{"id": json.loads(written)}]
    for written in "0", "0.1", "10e-1", "1e1000", "25e-1000", '"0010/4"', "9" * 4000:
        edge = f'{{"source": 0, "target": 1, "capacity": {written}, "length": {written}}}'
        report = instance_read(with_instance(f'{{"links": [{edge}]}}'), "--minimize=length")
        [read] = report["instance"]["edges"]
        assert read["capacity"] == read["length"] == str(Fraction(written.strip('"')))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (b"", "not JSON: the file is empty"),
        (b"%PDF-1.7", "not JSON at byte 0"),
        (b'{"a": [1, 2}', "not JSON at byte 11"),
        (b'\xef\xbb\xbf{"a" 1 ', "not JSON at byte 9"),
        (b'{"a": [1', "not JSON: the file ends too soon"),
        (b'{"a', "not JSON: the file ends inside a string"),
        (b'"caf\xe9 au lait"', "neither UTF-8 nor UTF-16 with a byte-order mark at byte 7"),
        (b'{"a": 1, "a": 2}', "a key is repeated in an object"),
        (b"[" * 101 + b"]" * 101, "past the limit of 100 levels of nesting"),
        (b"[]", "expected an object"),
        (b'{"edges": []}', "format is missing"),
    ],
    ids=range(11),
)
def test_a_wrong_file_has_its_reason(text, reason):
    result = run("-", input=text)
    assert (result.returncode, result.stdout.decode()) == (2, f"MALFORMED -: {reason}\n")


def test_many_keys_are_compared_too():
    keys = [f'"key {i}": 0' for i in range(500)]
    for more, verdict in ([], "accepted"), (keys[250:251], "malformed"):
        text = with_instance("{" + ", ".join([*keys, '"edges": []', *more]) + "}")
        assert instance_read(text)["verdict"] == verdict


def test_a_key_cannot_forge_a_line():
    text = json.dumps(json.loads(SQUARE) | {"\nACCEPTED -\x1b[2K\x9b\ud800": 0})
    assert run("-", input=text.encode()).stdout == b'MALFORMED -: unknown key "?ACCEPTED -?[2K??"\n'


def test_the_manual_quotes_the_theorems_as_they_are_stated():
    sources = " ".join(" ".join(path.read_text().split()) for path in COQ.rglob("*.v"))
    blocks = re.findall(r"(?s)```coq\n(.*?)```", (ROOT / "docs/verified.md").read_text())
    quoted = [" ".join(part.split()) for block in blocks for part in block.split("\n\n")]
    assert any("outercheck_sound" in one for one in quoted)
    assert [one for one in quoted if one not in sources] == []


def test_each_kind_of_claim_has_a_true_example_and_a_false_one():
    spec = (COQ / "spec/Spec.v").read_text()
    kinds = set(re.findall(r"\| (\w+)", re.search(r"(?s)Inductive claim :=.*?\.\n", spec)[0]))
    examples = re.findall(r"(?s)\nExample .*?\nProof", (COQ / "examples/Examples.v").read_text())
    found = re.findall(r"(~ )?holds (?:\w+|\(.*?\)) \(?([A-Z]\w+)", " ".join(examples))
    assert set(found) == {(negation, kind) for negation in ("", "~ ") for kind in kinds}
