"""The releases and today's code, each run in a process of its own."""

import hashlib
import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

# Each released commit, oldest first, with the number that it gives as its version.
RELEASES = {"05d2405": "0.1.0", "f65cca5": "0.1.0", "4582dee": "0.1.0"}
HERE = Path(__file__).parent
ROOT = HERE.parents[1]
BUILD = ROOT / "build/compatibility"
TODAY = [ROOT / "reference", ROOT / "checker"]


def installed(release):
    """Return a folder with the release's `source`, and its packages installed in `site`."""
    folder = BUILD / release
    if not (folder / "installed").exists():
        archive = subprocess.run(["git", "archive", release], cwd=ROOT, capture_output=True)
        if archive.returncode:
            sys.exit(f"the release {release} is not in the git history; this needs a full clone")
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "source").mkdir(parents=True)
        subprocess.run(["tar", "-x"], cwd=folder / "source", input=archive.stdout, check=True)
        pip = sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", "install"
        offline = "--no-deps", "--no-index", "--no-build-isolation"
        subprocess.run([*pip, *offline, "--target", "site", "./source"], cwd=folder, check=True)
        (folder / "installed").touch()
    return folder


def environment(path):
    return os.environ | {"PYTHONPATH": os.pathsep.join(map(str, path)), "PYTHONHASHSEED": "0"}


def results(path, cases):
    with tempfile.TemporaryDirectory() as folder:
        given, found = Path(folder, "cases"), Path(folder, "results")
        given.write_bytes(pickle.dumps({case.name: asdict(case) for case in cases}))
        words = [sys.executable, "-P", HERE / "observe.py", given, found]
        subprocess.run(words, env=environment(path), stdin=subprocess.DEVNULL, check=True)
        return json.loads(found.read_text())


def results_of_release(release, cases):
    """A release's results are kept for as long as the case and the way of observing it stay."""
    folder = installed(release)
    way = hashlib.sha256((HERE / "observe.py").read_bytes()).hexdigest()[:12]
    cache = folder / f"results-{way}.json"
    known = json.loads(cache.read_text()) if cache.exists() else {}
    if new := [case for case in cases if case.name not in known]:
        known |= results([folder / "site"], new)
        (folder / "results.part").write_text(json.dumps(known))
        (folder / "results.part").replace(cache)
    return known
