"""What a failing case prints, and the folder in which it can be run again."""

import json
import shlex

from .compare import MISSING
from .versions import BUILD, RELEASES

FAILED = BUILD / "failed"
_MOST_LINES = 8


def script(case):
    checks = [f"outercheck out.json {options}; echo $?" for options in case.checks]
    return "\n".join([shlex.join(case.command), *checks]) + "\n"


def entry(part, case, broken):
    """Return the narrowest entry of differences.toml that would explain the case."""
    releases = {"all": broken} if len(broken) == len(RELEASES) else {r: [r] for r in broken}
    entries = []
    for name, meant in releases.items():
        keys = sorted({key for release in meant for key in broken[release]})
        fields = {"release": name, "traits": case.traits, "keys": keys, "reason": ""}
        lines = [f"{k} = {json.dumps(value, ensure_ascii=False)}\n" for k, value in fields.items()]
        entries.append(f"[[{part}]]\n" + "".join(lines))
    return "\n".join(entries)


def fault(part, case, broken, thens, now):
    """Save a failing case, and describe it. `broken` has each release's keys that differ."""
    how = {"run.sh": script(case)} if case.command else {"run.py": case.program}
    found = {
        "results.json": json.dumps(thens | {"today": now}, indent=2),
        "entry.toml": entry(part, case, broken),
    }
    folder = FAILED / case.name
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in (case.files | how | found).items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    changes = {}
    for release, keys in broken.items():
        for key in keys:
            change = f"{key}: {thens[release][key]!s:.60} is now {now.get(key, MISSING)!s:.60}"
            changes.setdefault(change, []).append(release)
    lines = [f"{change} (against {', '.join(releases)})" for change, releases in changes.items()]
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = [f"and {len(lines) - _MOST_LINES} more"]
    lines += [f"it said: {line}" for line in now.get("said", "").splitlines()[-1:]]
    return "\n    ".join([f"{case.traits} in {folder}", *lines])
