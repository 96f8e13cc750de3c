"""Tables of claims, for the command `audit` and the function.

An audit's result has each row's verdict and the exit code of its `recheck` command. The command's
also has the folder that it wrote, and what a second run takes up from there.
"""

from random import Random

from .calls import IMPORTS
from .case import Case, network
from .commands import outerpaths
from .files import lines
from .pipelines import CROSSING, RESTRICTIONS, answer_to

FILES = {
    "crossing.json": CROSSING.json(),
    "links.csv": "source,target,capacity\n" + lines("{},{},{}", CROSSING.edges),
    "requests.csv": "source,target,weight,count\n" + lines("{},{},{},{}", CROSSING.requests),
    "right.txt": "a b c\n",
    "wrong.txt": "a b c\nb c d\n",
}
TABLES = {
    "true claims": "instance,value,bound,optimum\ncrossing.json,2,,\ncrossing.json,-,7/2,3\n",
    "false claims": "instance,value,bound,optimum\ncrossing.json,4,,\ncrossing.json,,2.5,n/a\n",
    "answers": (
        "instance,answer,value\n"
        "crossing.json,right.txt,3\ncrossing.json,right.txt,2\ncrossing.json,wrong.txt,\n"
    ),
    "errors": "instance,optimum\nmissing.json,1\ncrossing.json,many\ncrossing.json,3\n",
    "requests apart": "instance,requests,optimum\nlinks.csv,requests.csv,3\n",
    "other columns": "Method;Instance;Optimum;verdict\nexact;crossing.json;3;good\n",
    "Markdown": "Results\n\n| instance | bound |\n| --- | --- |\n| crossing.json | 3 |\n",
    "no claims": "instance,seconds\ncrossing.json,3\n",
}
OPTIONS = {
    "--problem anf": "problem='anf'",
    "--time-limit 60 --literal": "time_limit=60, literal=True",
    "--weight-per request --first-request 1": "weight_per='request', first_request=1",
    "--unsplittable --whole-counts": "unsplittable=True, whole_counts=True",
    "--node-disjoint": "node_disjoint=True",
}
PROGRAMS = {
    "nothing written": "result = audit('table.csv', jobs=1)",
    "two processes": "result = audit('table.csv', jobs=2, output='out')",
    "resumed": """\
audit('table.csv', jobs=1, output='out')
result = audit('table.csv', jobs=1, output='out', time_limit=20)
""",
    "resumed with a new row": """\
audit('table.csv', jobs=1, output='out')
with open('table.csv', 'a') as table:
    table.write('crossing.json,,1\\n')
result = audit('table.csv', jobs=1, output='out')
""",
    "resumed with another option": """\
audit('table.csv', jobs=1, output='out')
result = audit('table.csv', jobs=1, output='out', problem='anf')
""",
    "an executor": """\
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(2) as executor:
    result = audit('table.csv', executor=executor, output='out')
""",
    "progress": """\
heard = []
audit('table.csv', jobs=1, progress=lambda done, total: heard.append((done, total)))
result = heard[-1]
""",
}


def command(options, traits, files):
    return outerpaths(f"audit table.csv --jobs 1 --json {options}", traits, files)


def call(program, traits, files):
    return Case(["Python", "audit", *traits], program=IMPORTS + program, files=files)


def seeded(random, restrictions):
    """Return the files of a table whose claims lie on both sides of each optimum."""
    files, rows = {}, ["instance,value,bound,optimum,answer"]
    for i, shape in enumerate(["outerplanar", "wheel"]):
        net = network(random, "letters", shape=shape, most=2)
        files |= {f"net{i}.json": net.json(), f"paths{i}.json": answer_to(net, restrictions)}
        total = sum(weight * count for _, _, weight, count in net.requests)
        value, bound, optimum = (random.randint(total // 3, total) for _ in range(3))
        claims = f"{value},,,", f",{bound},,", f",,{optimum},", f",,,paths{i}.json"
        rows += [f"net{i}.json,{claim}" for claim in claims]
    return files | {"table.csv": "\n".join(rows) + "\n"}


def cases():
    for name, table in TABLES.items():
        files = FILES | {"table.csv": table}
        yield command("", [name], files)
        yield call("result = audit('table.csv', jobs=1, output='out')", [name], files)
    files = FILES | {"table.csv": TABLES["answers"]}
    for flags, keywords in OPTIONS.items():
        yield command(f"{flags} -o out", ["answers"], files)
        yield call(f"result = audit('table.csv', jobs=1, {keywords})", [keywords], files)
    for name, program in PROGRAMS.items():
        yield call(program, [name], files)
    for restrictions in RESTRICTIONS:
        for seed in range(3):
            files = seeded(Random(f"audits {seed} {restrictions}"), restrictions)
            yield command(f"{restrictions} -o out", ["seeded"], files)
