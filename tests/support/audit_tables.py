"""Small tables for `audit`."""

import json
from pathlib import Path

THREE = "instance,optimum\nnet3.json,3\nnet4.json,3\nnet5.json,5\n"


def write_links():
    """The optimum of net3.json is 3, and so on. The path `a b` earns it."""
    for weight in 3, 4, 5:
        link = {"source": "a", "target": "b"}
        edges = [link, {"source": "b", "target": "c"}]
        instance = {"edges": edges, "requests": [link | {"weight": weight}]}
        Path(f"net{weight}.json").write_text(json.dumps(instance))


def verdicts(found):
    return [row.verdict for row in found.rows]
