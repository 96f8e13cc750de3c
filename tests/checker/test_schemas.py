"""The published schemas agree with the checker wherever a schema can tell."""

import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

CORPUS = Path(__file__).parent / "corpus"
SCHEMAS = Path(__file__).parents[2] / "docs" / "schema"
INSTANCE, CERTIFICATE = (
    json.loads((SCHEMAS / f"{name}.schema.json").read_text())
    for name in ("instance", "certificate")
)

# A schema sees neither the JSON text, a string's value or the flags, nor one list from another.
BEYOND_A_SCHEMA = (
    "json-",
    "limit-",
    "id-decimal",
    "routing-request-decimal",
    "full-round-decimal",
    "instance-length-negative-in-format-1",
    "number-with-newline",
    "map-key-newline",
    "map-value-fraction",
    "instance-fractional-",
    "partition-fractional-k",
    "partition-fractional-count",
    "instance-node-repeated",
    "instance-edge-at-unlisted-node",
    "instance-request-at-unknown-node",
)


@pytest.mark.parametrize("schema", [INSTANCE, CERTIFICATE], ids=["instance", "certificate"])
def test_schema_is_valid(schema):
    Draft202012Validator.check_schema(schema)


def test_both_schemas_describe_the_same_instance():
    own = ("$schema", "$defs", "title", "description")
    assert CERTIFICATE["$defs"]["instance"] == {k: v for k, v in INSTANCE.items() if k not in own}
    assert all(CERTIFICATE["$defs"][name] == rule for name, rule in INSTANCE["$defs"].items())


def test_well_formed_files_conform():
    for path in [*CORPUS.rglob("accepted/*.json"), *CORPUS.rglob("rejected/*.json")]:
        document = json.loads(path.read_bytes())
        Draft202012Validator(CERTIFICATE).validate(document)
        Draft202012Validator(INSTANCE).validate(document["instance"])


def test_malformed_files_do_not_conform():
    paths = [p for p in CORPUS.rglob("malformed/*.json") if not p.name.startswith(BEYOND_A_SCHEMA)]
    validator = Draft202012Validator(CERTIFICATE)
    assert paths
    assert [path.name for path in paths if validator.is_valid(json.loads(path.read_bytes()))] == []
