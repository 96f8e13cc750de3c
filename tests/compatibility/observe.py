"""Run cases in this process, on whichever version is on the path, and record what they give.

usage: observe.py CASES RESULTS. A result is a flat dictionary, so that two compare key by key.
"""

import csv
import dataclasses
import hashlib
import io
import json
import os
import pickle
import re
import shlex
import sys
import tempfile
import warnings
from contextlib import chdir, redirect_stderr, redirect_stdout
from fractions import Fraction
from pathlib import Path

import networkx as nx

import outercheck
import outerpaths
from outercheck.__main__ import main as outercheck_main
from outerpaths._cli.main import main as outerpaths_main

MAINS = {"outerpaths": outerpaths_main, "outercheck": outercheck_main}


def fingerprint(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def of_instance(instance):
    """The digest has the meaning. The listing has the order, the directions and the labels too."""
    nothing = {"problem": "edp", "value": 0, "paths": []}
    certificate = {"format": "outerpaths-certificate/1", "instance": instance, "routing": nothing}
    nodes = [(node["id"], node.get("label")) for node in instance["nodes"]]
    ends = [(item["source"], item["target"]) for item in instance["edges"] + instance["requests"]]
    verdict = outercheck.check(json.dumps(certificate))
    assert verdict, verdict.reason
    return {"digest": verdict.digest, "listing": fingerprint((nodes, ends))}


def of_certificate(document):
    verdict = outercheck.check(json.dumps(document))
    return {"format": document["format"], "verdict": verdict.verdict, "digest": verdict.digest}


def run(command):
    """Return the exit code, the standard output and the standard error."""
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as aside:
        try:
            code = MAINS[command[0]](command[1:])
        except SystemExit as ending:
            code = ending.code
    return int(code), output.getvalue(), aside.getvalue()


def of_command(command):
    code, output, aside = run(command)
    seen = {"exit": code, "said": aside}
    if "--help" in command:
        flags = re.findall(r"^  (-\w|--[\w-]+)(?:.*?, (--[\w-]+))?", output, re.M)
        seen["flags"] = {flag: True for pair in flags for flag in pair if flag}
    if "--json" in command and output:
        seen["json"] = json.loads(output)
        if command[1] == "audit" and "rows" in seen["json"]:
            seen["json"]["rows"] = of_rows(seen["json"]["rows"])
            seen["folder"] = of_audit_folder(Path(seen["json"]["output"]))
            seen["again"] = of_second_audit(command)
    if os.path.exists("out.json"):
        text = Path("out.json").read_text(encoding="utf-8")
        if "format" in (document := json.loads(text)):
            seen |= {"certificate": of_certificate(document), "stored": text}
        else:
            seen["instance"] = of_instance(document)
    for name in "out.txt", "out.requests":
        if os.path.exists(name):
            seen[name] = fingerprint(Path(name).read_bytes())
    return seen


def of_checks(checks):
    """Return the exit code of each run of the checker."""
    lines = [f"outercheck out.json {options}".strip() for options in checks]
    return {line: run(shlex.split(line))[0] for line in lines}


def of_rows(rows):
    """The names of an audit's certificates are free, but they must exist and pass their command."""
    seen = {}
    for place, row in enumerate(rows):
        certificate, recheck = row["certificate"], row["recheck"]
        seen[place] = row | {
            "certificate": certificate and os.path.exists(certificate),
            "recheck": recheck and run(shlex.split(recheck))[0],
        }
    return seen


def of_audit_folder(folder):
    with open(folder / "verdicts.csv", encoding="utf-8-sig", newline="") as file:
        table = csv.DictReader(file)
        rows = list(table)
    return {
        "has": {path.name: True for path in folder.iterdir()},
        "columns": {title: place for place, title in enumerate(table.fieldnames)},
        "verdicts": [row.get("audit verdict", row["verdict"]) for row in rows],
    }


def of_second_audit(command):
    code, output, _ = run(command)
    report = json.loads(output)
    return {"exit": code, "resumed": report["resumed"], "counts": report["counts"]}


def of_program(program):
    namespace = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            exec(program, namespace)
    except Exception as error:
        if hasattr(error, "witness"):
            return {"exit": 1, "raised": type(error).__name__, "witness": plain(error.witness)}
        # A release does not know the later functions and keywords.
        unknown = isinstance(error, NameError) or "unexpected keyword" in str(error)
        refused = unknown or isinstance(error, outerpaths.InputError)
        return {"exit": 2 if refused else 4, "said": repr(error)}
    return {"exit": 0, "result": plain(namespace["result"])}


def public(value):
    return [name for name in dir(value) if not name.startswith("_")]


def plain(value):
    if isinstance(value, outerpaths.Instance):
        graph, requests = value
        return {"graph": repr(nx.to_dict_of_dicts(graph)), "requests": repr(list(requests))}
    if type(value).__name__ == "Audit":
        rows = [{name: getattr(row, name) for name in public(row)} for row in value.rows]
        seen = {name: getattr(value, name) for name in ("table", "counts", "instances", "resumed")}
        return seen | {"rows": of_rows(rows), "truth": bool(value)}
    if dataclasses.is_dataclass(value):
        fields = {name: getattr(value, name) for name in public(value)}
        seen = {name: repr(field) for name, field in fields.items() if not callable(field)}
        seen |= {name: str(x) for name, x in fields.items() if type(x) in (int, Fraction)}
        if "edges" in fields:  # of a tree, in no promised order
            seen["edges"] = repr(sorted(map(repr, value.edges.items())))
        if certificate := fields.get("certificate"):
            seen["certificate"] = of_certificate(certificate)
        return seen | {"type": type(value).__name__, "truth": bool(value)}
    return value


def flattened(value, prefix=""):
    """A list of objects, such as the faults, gives the keys that all of its objects have."""
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        value = dict.fromkeys(sorted(set.intersection(*map(set, value)) & {"kind", "message"}))
    if not isinstance(value, dict):
        return {prefix: value}
    parts = (flattened(item, f"{prefix}.{key}".lstrip(".")) for key, item in value.items())
    return {key: item for part in parts for key, item in part.items()}


def observe(case):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, content in case["files"].items():
            Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        command = case["command"]
        seen = of_command(command) if command else of_program(case["program"])
        if os.path.exists("out.json"):
            seen |= of_checks(case["checks"])
        return flattened(seen)


if __name__ == "__main__":
    for package in outerpaths, outercheck:
        folder = str(Path(package.__file__).parents[1])
        assert folder in os.environ["PYTHONPATH"].split(os.pathsep), f"another version: {folder}"
    cases = pickle.loads(Path(sys.argv[1]).read_bytes())
    results = {name: observe(case) for name, case in cases.items()}
    Path(sys.argv[2]).write_text(json.dumps(results, default=repr))
