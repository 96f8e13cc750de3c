"""The manual's examples are run, and its links and references are followed.

A page's `python`, `pycon` and `console` blocks run in order, in a copy of docs/examples.
In expected output, `...` matches anything.
"""

import doctest
import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import outerpaths

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("proofs/*.md"))]
BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FUNCTIONS = [name for name in outerpaths.__all__ if name.islower()]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def run_python(block, namespace):
    exec(block, namespace)
    for name in re.findall(r"^def (test_\w+)", block, re.MULTILINE):
        namespace[name]()


def run_pycon(block, namespace):
    examples = doctest.DocTestParser().get_doctest(block, {}, "page", None, 0)
    examples.globs = namespace
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(examples, clear_globs=False).failed


def run_console(block, _):
    for example in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        ran = subprocess.run(["bash", "-c", command], capture_output=True, encoding="utf-8")
        printed = ran.stderr + ran.stdout
        assert ran.returncode == 0, f"$ {command}\n{printed}"
        # Equally good answers differ in their paths, and which is found depends on the floats.
        expected, printed = (re.sub(r"on \S+ paths", "on paths", t) for t in (expected, printed))
        assert doctest.OutputChecker().check_output(expected, printed, FLAGS), (
            f"$ {command}\n{printed}"
        )


RUNNERS = {"python": run_python, "pycon": run_pycon, "console": run_console}


@pytest.mark.parametrize("page", [p for p in PAGES if BLOCK.search(text_of(p))], ids=name_of)
def test_examples(page, tmp_path, monkeypatch):
    # The README is read from the top of a clone.
    examples = tmp_path / "docs/examples"
    shutil.copytree(ROOT / "docs/examples", examples)
    monkeypatch.chdir(tmp_path if page.parent == ROOT else examples)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.syspath_prepend(examples)
    namespace = {"__name__": "example"}
    for language, block in BLOCK.findall(text_of(page)):
        RUNNERS[language](block, namespace)
    # These pictures show no search, so the stored ones must say what today's say.
    for name in re.findall(r"images/((?:octagon\S*|tree|rejected)\.svg)", text_of(page)):
        assert words_in(examples / name) == words_in(ROOT / "docs/images" / name), name


def test_each_question_of_the_readme_gets_an_answer(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    commands = re.findall(r"\? \| `(.*?)`", text_of(ROOT / "README.md"))
    assert commands
    for command in commands:
        ran = subprocess.run(command.split(), capture_output=True, encoding="utf-8")
        assert ran.returncode in (0, 1), f"$ {command}\n{ran.stderr}"


def words_in(picture):
    return re.findall(r">([^<\n]+)</(?:text|title)>", text_of(picture))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    """Return the links that lead nowhere, be they inline, in reference style or in HTML."""
    prose = re.sub(r"^```.*?^```$|`[^`\n]*`", "code", text_of(page), flags=re.MULTILINE | re.DOTALL)
    defined = re.findall(r"^ {0,3}\[([^\]^][^\]]*)\]:\s+<?([^\s>]+)", prose, re.MULTILINE)
    targets = re.findall(r'(?:\]\(<?|\b(?:src|href)=")([^)\s">]+)', prose)
    broken = []
    for target in targets + [target for _, target in defined]:
        path, _, anchor = target.partition("#")
        file = page.parent / path if path else page
        is_local = not re.match("https?:", target)
        if is_local and (not file.exists() or (anchor and anchor not in anchors(file))):
            broken.append(target)
    labels = {" ".join(label.lower().split()) for label, _ in defined}
    for text, label in re.findall(r"(?<![\w\]])\[([^\[\]]+)\]\[([^\[\]]*)\]", prose):
        if " ".join((label or text).lower().split()) not in labels:
            broken.append(f"[{label or text}]")
    return broken


def test_links_lead_somewhere():
    assert [(name_of(page), link) for page in PAGES for link in broken_links(page)] == []


def test_a_broken_link_is_found_in_each_style(tmp_path):
    (page := tmp_path / "page.md").write_text(
        "# Top\n[a](#top) [b](gone.md) [c][Good] [d][bad] [e][none] [good][] `x[0][1]`\n"
        '<img src="gone.svg">\n\n[good]: page.md#top\n[bad]: page.md#end\n'
    )
    assert broken_links(page) == ["gone.md", "gone.svg", "page.md#end", "[none]"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_public_function_has_an_example_and_it_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function = getattr(outerpaths, name)
    assert re.search(">>>|[Ee]xample", function.__doc__)
    run_pycon(inspect.getdoc(function), function.__globals__ | {name: function})


def test_the_api_page_has_every_public_name():
    page = text_of(ROOT / "docs/api.md")
    assert [name for name in outerpaths.__all__ if not re.search(rf"`{name}\b", page)] == []
