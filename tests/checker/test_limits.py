"""Both sides of each stated limit, and text that is awkward to read or to print."""

import hashlib
import json
import sys
from fractions import Fraction
from itertools import pairwise

import pytest

from outercheck import check
from support import checker_samples as samples
from support.private import LIMITS, checker_digest


def certificate(value="0", extra="0"):
    instance = f'{{"edges": [], "graph": {extra}}}'
    rest = f'"instance": {instance}, "bound": {{"value": {value}}}'
    return f'{{"format": "outerpaths-certificate/1", {rest}}}'


def on_a_path(n, requests=(), **sections):
    return samples.text(samples.rows(pairwise(range(n))), requests, **sections)


def with_denominators(denominators):
    rows = [{"source": i, "target": i + 1, "length": f"1/{d}"} for i, d in enumerate(denominators)]
    return on_a_path(len(rows) + 1, bound={"value": 0, "lengths": rows})


def assert_past(text, limit):
    verdict = check(text)
    assert (verdict.verdict, verdict.past_limit) == ("malformed", True)
    assert verdict.reason.endswith(f"past the limit of {LIMITS[limit]:,} {limit}")


@pytest.fixture
def strict_python():
    """Python's own limit on converting integers, at its lowest."""
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    yield
    after = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(before)
    assert after == 640


@pytest.mark.parametrize("form", ["9{}", '"+9{}"', '"1/9{}"', '"9{}/7"', "1.{}"])
def test_digits(form, strict_python):
    for digits in (640, 641, 20_000):
        assert check(certificate(form.format("1" * (digits - 1))))
    assert_past(certificate(form.format("1" * 20_000)), "digits in a number")


def test_a_long_number_is_exact_and_is_abridged_in_a_reason(strict_python):
    verdict = check(certificate("-1" + "0" * 4998 + "7"))
    ends = f"-1{'0' * 19}...{'0' * 19}7"
    assert verdict.reason == f"bound: the lengths prove 0, not the stated {ends}"


def test_a_long_number_in_the_wrong_place(strict_python):
    verdict = check(certificate().replace('"edges": []', f'"edges": {"1" * 5000}'))
    assert verdict.reason == f"instance.edges: expected a list, found {'1' * 20}...{'1' * 20}"


def test_a_long_id(strict_python):
    node = "1" * 5000
    text = on_a_path(2, order=[0, 1]).replace(": 1}", f": {node}}}").replace("1]", f"{node}]")
    assert check(text).size == (2, 1, 0)


def test_exponent():
    assert check(certificate("1e1000"))
    assert check(certificate("1E-1000"))
    assert check(certificate(extra="1e999999999999999999999"))
    assert_past(certificate("1e1001"), "for an exponent")
    assert_past(certificate("0e-" + "9" * 5000), "for an exponent")


@pytest.mark.parametrize(("opening", "closing"), [("[", "]"), ('{"a":', "}")])
def test_nesting(opening, closing):
    assert check(certificate(extra=opening * 98 + "0" + closing * 98))
    assert_past(certificate(extra=opening * 99 + "0" + closing * 99), "levels of nesting")
    assert_past(opening * 100_000, "levels of nesting")


@pytest.mark.parametrize("before", ["", '"', "\\", '\\"', "\\\\"])
def test_brackets_in_strings_are_not_nesting(before):
    assert check(certificate(extra=json.dumps([before, before + "[" * 200, before])))
    deep = "[" * 200 + "]" * 200
    hidden = f"[{json.dumps(before)}, {json.dumps(']' * 200 + before)}, {deep}]"
    assert_past(certificate(extra=hidden), "levels of nesting")


@pytest.mark.parametrize(
    ("limit", "size"), [("bytes in a file", len(certificate())), ("lists and objects in a file", 4)]
)
def test_size(limit, size, monkeypatch):
    monkeypatch.setitem(LIMITS, limit, size)
    assert check(certificate())
    assert_past(certificate(extra="[]"), limit)


def test_thousands_of_small_denominators_pass():
    assert check(with_denominators(range(1, 3000)))


def test_a_huge_common_denominator_is_refused():
    assert_past(with_denominators(range(10**600, 10**600 + 150)), "bits in a common denominator")


def test_many_copies_of_a_long_denominator_are_refused(monkeypatch):
    monkeypatch.setitem(LIMITS, "bits to clear denominators", 5000)
    tiny = Fraction(1, 2**600)
    edges = [{"source": a, "target": b, "capacity": 1} for a, b in pairwise(range(10))]
    paths = [{"request": 0, "nodes": [0], "amount": str(part)} for part in (tiny, 1 - tiny)]
    for text in (
        with_denominators([2**600] * 9),
        on_a_path(10, order=[*range(10)], tree={"edges": edges, "lower": str(tiny), "upper": 1}),
        on_a_path(10, order=[*range(10)], tree={"edges": edges, "lower": 1, "upper": 2**600}),
        on_a_path(
            10, [{"source": 0, "target": 0}], routing={"problem": "anf", "value": 1, "paths": paths}
        ),
    ):
        assert_past(text, "bits to clear denominators")


def test_text_is_measured_in_bytes(monkeypatch):
    monkeypatch.setitem(LIMITS, "bytes in a file", len(certificate(extra='"e"')))
    assert_past(certificate(extra='"é"'), "bytes in a file")


def test_long_numbers_are_written_whole_in_the_digest(monkeypatch, strict_python):
    monkeypatch.setattr(checker_digest, "_LINES_AT_ONCE", 4)
    weight, count = "12" + "0" * 1400 + "34", "1" + "0" * 640
    request = {"source": 0, "target": 1, "weight": f"1/{weight}", "count": count}
    text = on_a_path(2, [request] * 3, order=[0, 1])
    requests = (f"request {i} 0 1 weight 1/{weight} count {count}" for i in range(3))
    lines = sorted(["node 0", "node 1", "edge 0 1 capacity 1", *requests])
    assert check(text).digest == hashlib.sha256("\n".join(lines).encode()).hexdigest()


def test_ids_that_python_hashes_alike_stay_apart():
    ids = [i * (2**61 - 1) for i in range(4)]
    ids += [*map(hex, ids), *map(str, ids), '"0']
    assert check(samples.text(samples.rows(pairwise(ids)), order=ids)).size == (13, 12, 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_a_byte_order_mark_names_the_encoding(encoding):
    text = "\ufeff" + certificate(extra='"é"')
    assert check(text)
    assert check(text.encode(encoding))


@pytest.mark.parametrize(
    ("node", "shown"),
    [
        ("\x1b[2J\r\n", '"\\x1b[2J\\r\\n"'),
        ("\ud800", '"\\ud800"'),
        ("a\u202eb", '"a\\u202eb"'),
        ("Zürich", "Zürich"),
        ("x" * 60, "x" * 60),
        ("x" * 61, "x" * 60 + "..."),
    ],
)
@pytest.mark.parametrize("escaped", [True, False])
def test_a_name_stays_short_text(node, shown, escaped):
    text = json.dumps(json.loads(on_a_path(2, order=[node])), ensure_ascii=escaped)
    assert check(text).reason == f"order: {shown} is not a node of the graph"


@pytest.mark.parametrize(("size", "more"), [(12, ""), (13, " and 1 more")])
def test_a_large_cut_is_abridged_in_the_reason_only(size, more):
    verdict = check(on_a_path(30, violated_cut={"nodes": [*range(size)]}))
    assert f"{{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11{more}}}" in verdict.reason
    assert verdict.fault_cut == tuple(range(size))
