import json
import subprocess
import sys
from fractions import Fraction
from importlib.resources import files

import pytest

import outerpaths
from support.formats_samples import GML, JSON
from support.private import main


def test_read_gives_a_graph_and_requests_that_solve_takes(tmp_path):
    (tmp_path / "net.gml").write_text(GML)
    (tmp_path / "wanted.csv").write_text("from,to,weight,count\nBern,4,2.5,1\n")
    with pytest.warns(UserWarning, match="units of 1/2") as warned:
        graph, requests = outerpaths.read(
            tmp_path / "net.gml", requests=tmp_path / "wanted.csv", unit=0.5
        )
    assert {warning.filename for warning in warned} == {__file__}
    assert graph.nodes[1] == {"label": "Bern"} and graph[2][3] == {"capacity": 2400}
    assert requests == [outerpaths.Request(1, 4, Fraction(5, 2), 2)]
    assert outerpaths.route(graph, requests).value == 5


@pytest.mark.parametrize(
    "option",
    [
        {"format": "xlsx"},
        {"unit": 0},
        {"unit": "many"},
        {"default_capacity": 0.5},
        {"default_capacity": -1},
        {"graph": 0},
        {"capacity": "source"},
        {"both_ways": True},
    ],
)
def test_bad_options(option):
    [name] = option
    with pytest.raises(outerpaths.InputError, match="--" + name.replace("_", "-")):
        outerpaths.read("unread", **option)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "name", ["sndlib/abilene", "sndlib/polska", "topozoo/Abilene", "gabriel/25/0"]
)
def test_topohub(name):
    path = files("topohub") / f"data/{name}.json"
    document = json.loads(path.read_bytes())
    graph, requests = outerpaths.read(path)
    assert (len(graph), graph.size()) == (len(document["nodes"]), len(document["edges"]))
    demands = [d for row in document["graph"]["demands"].values() for d in row.values()]
    assert [request.count for request in requests] == demands


def test_reading_an_instance_does_not_load_networkx():
    code = (
        f"import sys; from {main.__module__} import main; "
        "sys.exit(main(['convert', '-']) or 'networkx' in sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", code], input=JSON, capture_output=True, text=True)
    assert ran.returncode == 0 and len(json.loads(ran.stdout)["edges"]) == 4
