"""A version number names one state of the code, because `audit` resumes by it."""

import subprocess
import sys

from .versions import RELEASES, ROOT, TODAY, environment, installed

FOLDERS = "reference", "checker"
_VERSIONS = "import outerpaths, outercheck; print(outerpaths.__version__, outercheck.__version__)"


def code_in(root):
    paths = [path for folder in FOLDERS for path in (root / folder).rglob("*")]
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file() and "__pycache__" not in path.parts
    }


def reused(number, root, releases):
    """Return a fault for each release that has this number and other code.

    `releases` has each release's name, its number and the folder of its source.
    """
    today, faults = code_in(root), []
    for release, its_number, source in releases:
        if its_number != number:
            continue
        then = code_in(source)
        if changed := sorted(n for n in today.keys() | then if today.get(n) != then.get(n)):
            faults.append(
                f"{release} was released as {number}, so today's code needs a new number\n"
                f"    files that differ: {len(changed)}, such as {changed[0]}"
            )
    return faults


def check():
    words = [sys.executable, "-P", "-c", _VERSIONS]
    solver, checker = subprocess.check_output(words, env=environment(TODAY), text=True).split()
    releases = [(name, number, installed(name) / "source") for name, number in RELEASES.items()]
    faults = reused(solver, ROOT, releases)
    if checker != solver:
        faults.append(f"outerpaths is {solver}, but outercheck is {checker}")
    return f"today's number is {solver}", faults
