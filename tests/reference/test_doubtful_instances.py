"""What the reader guessed convicts nobody, and what is certain still does."""

from collections import namedtuple
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from outerpaths import InputError, certify, solve
from support.private import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EDGE = nx.Graph([("a", "b", {"capacity": 10})])


@pytest.fixture
def judged(tmp_path, monkeypatch, capsys):
    """Return the exit code and the last line of errors. In the files, | is a line break."""
    monkeypatch.chdir(tmp_path)

    def judge(edges, requests, answer, *flags):
        for name, text in ("edges", edges), ("requests", requests), ("answer", answer):
            Path(name).write_text(text.replace("|", "\n") + "\n")
        files = ["edges", "answer"] if answer else ["edges"]
        code = main(["certify", *files, "--requests=requests", *flags])
        return code, capsys.readouterr().err.strip().rpartition("\n")[2]

    return judge


def is_refused(result, cause):
    return result[0] == 2 and cause in result[1]


@pytest.mark.parametrize(
    "name",
    [
        "requested",
        "limit",
        "demanded",
        "n_requests",
        "max_flow",
        "capacity",
        "bandwidth_needed",
        "required_capacity",
        "max_paths",
        "n",
    ],
)
def test_a_fourth_field_is_the_count_unless_it_says_otherwise(name):
    requests = [namedtuple("Row", f"source target weight {name}")("a", "b", 2, 7)]
    assert solve(EDGE, requests).value == 14
    assert certify(EDGE, requests, claim_optimum=14).outcome == "accepted"
    assert certify(EDGE, requests, claim_optimum=2).outcome == "refuted"


@pytest.mark.parametrize(("more", "optimum"), [({}, 10), ({"profit ($)": [2]}, 20)])
def test_a_weight_by_its_place_may_be_the_count(more, optimum):
    frame = pd.DataFrame({"source": ["a"], "target": ["b"], "demand (Mb/s)": [12], **more})
    with pytest.raises(InputError, match="is read as the weight, but may be the count"):
        certify(EDGE, frame.itertuples(), claim_optimum=optimum)
    assert certify(EDGE, frame.itertuples(), claim_optimum=99).outcome == "refuted"
