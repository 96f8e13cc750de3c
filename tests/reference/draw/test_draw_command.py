import io
import json
from pathlib import Path

import pytest

from support.private import main, picture

ABILENE = str(Path(__file__).parents[3] / "docs" / "examples" / "abilene.json")
REJECTED = json.dumps(
    {
        "format": "outerpaths-certificate/1",
        "instance": {"edges": [{"source": "a", "target": "b"}]},
        "order": ["a"],
    }
)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wrong.json").write_text(REJECTED)


def test_instance_is_drawn(capsys):
    assert main(["draw", ABILENE, "-o", "out.svg"]) == 0
    assert "an instance of 11 nodes, 14 edges, 10 requests" in capsys.readouterr().out
    assert ">Kansas City<" in Path("out.svg").read_text()


def test_other_formats_take_the_usual_options(capsys):
    Path("links.csv").write_text("source,target,speed\nx,y,7000\ny,z,2000\n")
    Path("wishes.csv").write_text("source,target\nx,z\n")
    options = ["--capacity", "speed", "--unit", "1000", "--requests", "wishes.csv"]
    assert main(["draw", "links.csv", *options]) == 0
    svg = capsys.readouterr().out
    assert "x - y: capacity 7<" in svg and "1 request" in svg


def test_instance_on_standard_input(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"x y\ny z\n")))
    assert main(["draw", "-"]) == 0
    assert "3 nodes, 2 edges" in capsys.readouterr().out


def test_rejected_certificate_is_drawn_and_reported(capsys):
    assert main(["draw", "wrong.json"]) == 0
    out, err = capsys.readouterr()
    assert out == picture(REJECTED)
    assert "the certificate is rejected: order: " in err

    assert main(["draw", "wrong.json", "-o", "out.svg", "--json"]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert (summary["verdict"], summary["output"]) == ("rejected", "out.svg")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (REJECTED[:60], [], "nothing to draw"),
        (REJECTED, ["--unit", "2"], "drawn as it stands"),
        ("".join(f"n{i} n{i + 1}\n" for i in range(1000)), [], "too large to draw: 1,001 nodes"),
    ],
    ids=["cut short", "options", "large"],
)
def test_refusal_is_one_line_and_writes_nothing(content, options, cause, capsys):
    Path("given").write_text(content)
    assert main(["draw", "given", "-o", "out.svg", *options]) == 2
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert not Path("out.svg").exists()
