"""What a release left behind: the certificates that it wrote, and its checker's corpus."""

from . import commands
from .case import Case
from .versions import RELEASES, ROOT, installed, results_of_release

CORPUS = "tests/checker/corpus"
OPTIONS = [[], ["--require", "optimal"], ["--max-ratio", "1.2"], ["--instance", "network.json"]]


def checked(traits, certificate, options=(), files=None):
    command = ["outercheck", "certificate.json", "--json", *options]
    files = {"certificate.json": certificate} | (files or {})
    return Case(["outercheck", *traits, *options[:1]], command, files=files)


def corpus(root, pattern="*.json"):
    paths = sorted((root / CORPUS).rglob(pattern))
    return {path.relative_to(root / CORPUS).as_posix(): path.read_bytes() for path in paths}


def cases():
    writers = list(commands.cases())
    for release in RELEASES:
        for name, text in corpus(installed(release) / "source").items():
            yield checked([name], text)
            # A file's name ends with the restrictions that it is meant to be checked under.
            if restrictions := name.removesuffix(".json").split("+")[1:]:
                yield checked([name], text, [f"--{restriction}" for restriction in restrictions])
        results = results_of_release(release, writers)
        for i, case in enumerate(writers):
            if text := results[case.name].get("stored"):
                yield checked(["written"], text, OPTIONS[i % len(OPTIONS)], case.files)
                if i % 10 == 0:
                    for words in "convert plan -o out.json", "draw plan -o out.svg":
                        yield commands.outerpaths(words, ["written"], {"plan": text})


def lost_certificates():
    """Return the accepted certificates of a release that today's corpus lacks, or has changed."""
    today = set(corpus(ROOT, "accepted/*").values())
    return [
        f"{release}: {CORPUS}/{name} is no longer in the corpus"
        for release in RELEASES
        for name, text in corpus(installed(release) / "source", "accepted/*").items()
        if text not in today
    ]
