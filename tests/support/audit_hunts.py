"""The hunt on a solver that is a function, which is quicker than a command and tests the same."""

from dataclasses import asdict

from support import audit_solvers
from support.private import (
    Execution,
    Expectation,
    GraphScope,
    Hunt,
    HuntOptions,
    RequestScope,
    Scope,
    write_network,
)


def planted(task, variant):
    def program(network, limit, cancelled):
        instance = write_network(network, "json").instance
        try:
            return Execution(0, audit_solvers.answer(task, variant, instance).encode())
        except audit_solvers.HangError:
            return Execution("hang", b"", seconds=limit)
        except Exception as error:
            return Execution(1, b"", repr(error).encode())

    return program


def hunt(task, program, *, ratio=None, seed=0, examples=200, graphs=None, requests=None, **options):
    scope = Scope(task, GraphScope(**graphs or {}), RequestScope(**requests or {}))
    options |= asdict(scope.requests.restrictions)
    expectation = Expectation(HuntOptions(task=task, claim_ratio=ratio, seed=seed, **options))
    result = Hunt(program, scope, expectation)
    result.search(examples)
    result.shrink()
    return result


def found(result):
    [finding] = result.findings.values()
    return finding
