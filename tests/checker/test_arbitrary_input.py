"""Whatever it is given, the checker returns a verdict with a reason of one printable line."""

import json
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from outercheck import check
from support import checker_samples as samples

CORPUS = Path(__file__).parent / "corpus"
WELL_FORMED = [path.read_text() for path in sorted(CORPUS.rglob("[ar]*/*.json"))]
AWKWARD = [None, True, 0, -1, 1.0, 0.5, 10**700, "", "a", "1/0", "1e9999", "\ud800", [], {}, [[]]]
# The default alphabet is the same, but Hypothesis finds it by encoding every character.
TEXT = st.text(st.characters(exclude_categories=["Cs"]))
JSON = st.recursive(
    st.sampled_from(AWKWARD) | st.integers() | st.floats() | TEXT,
    lambda inner: st.lists(inner) | st.dictionaries(TEXT, inner),
    max_leaves=8,
)


def assert_sane(verdict):
    assert verdict.accepted == bool(verdict.proved or verdict.note) == (not verdict.reason)
    assert all(line.isprintable() for line in (verdict.reason, *verdict.proved))


@given(JSON.map(json.dumps) | TEXT | st.binary())
def test_arbitrary_json_text_and_bytes(text):
    for verdict in (check(text), check(WELL_FORMED[0], instance=text)):
        assert verdict.verdict == "malformed"
        assert_sane(verdict)


@given(st.sampled_from(WELL_FORMED), JSON, st.randoms(use_true_random=True))
def test_arbitrary_json_inside_a_certificate(text, value, rng):
    for replacement in [value, *AWKWARD]:
        document = json.loads(text)
        holder, key = rng.choice(list(samples.slots(document)))
        holder[key] = replacement
        minimize = rng.choice([None, None, "length", "rounds"])
        assert_sane(check(json.dumps(document), minimize=minimize))


@given(st.sampled_from(WELL_FORMED), st.randoms(use_true_random=True))
def test_damaged_bytes(text, rng):
    data = bytearray(text.encode())
    for _ in range(5):
        start = rng.randrange(len(data))
        data[start : start + rng.randint(0, 3)] = rng.choice([b"", b"\\", b'"', rng.randbytes(1)])
        assert_sane(check(bytes(data)))
