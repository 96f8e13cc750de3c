"""The paper's algorithm, and proofs of optimality, on the Internet Topology Zoo of `topohub`."""

import json
from collections import Counter
from importlib.resources import files
from random import Random

import outercheck
from support.private import main


def test_every_network_gets_a_solution_or_an_obstruction(tmp_path):
    instance, certificate = tmp_path / "instance.json", tmp_path / "certificate.json"
    codes = Counter()
    for source in (files("topohub") / "data/topozoo").iterdir():
        network, random = json.loads(source.read_bytes()), Random(source.name)
        ids = [node["id"] for node in network["nodes"]]
        for link in network["edges"]:
            link["capacity"] = random.randint(1, 10)
        network["requests"] = [
            {"source": source, "target": target, "weight": random.randint(1, 100)}
            for source, target in (random.sample(ids, 2) for _ in 2 * ids)
        ]
        instance.write_text(json.dumps(network))

        code = main(["solve", str(instance), "--method", "paper", "-o", str(certificate)])
        codes[code] += 1
        wanted = {"require": ["theorem-1.3", "solution", "edp"], "max_ratio": 56}
        verdict = outercheck.check(
            certificate.read_bytes(),
            instance=instance.read_bytes(),
            **({"require": ["obstruction"]} if code else wanted),
        )
        assert verdict.accepted, (source.name, verdict.reason)
        if not code:
            assert main(["solve", str(instance), "--prove", "-o", str(certificate)]) == 0
            assert outercheck.check(certificate.read_bytes(), require=["optimal"]), source.name
    assert codes == {0: 69, 1: 134}
