"""The audit of the Coq files must fail on each way of getting a theorem for nothing."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COQ = ROOT / "proofs/coq"
SOURCES = sorted(path.relative_to(COQ) for path in COQ.rglob("*.v"))
FOLDERS = sorted({str(path.parent) for path in SOURCES} | {".", "driver/hints", "new/deep/down"})
HONEST = "Theorem honest : True. Proof. exact I. Qed.\n"
CHEATS = {
    "admitted": "Theorem cheat : False. Admitted.",
    "axiom": "Axiom wish : False.\nTheorem cheat : False. Proof. exact wish. Qed.",
    "unused": "Lemma cheat : False. Admitted.",
    "guard": "Unset Guard Checking.\nFixpoint cheat (n : nat) : False := cheat n.",
    "positivity": "Unset Positivity Checking.\nInductive cheat := Loop (f : cheat -> False).",
    "universes": "Unset Universe Checking.\nDefinition cheat : Set := Type.",
}


@pytest.fixture
def project(tmp_path):
    """The real Makefile and audit, with one honest file for all the proofs."""
    folder = tmp_path / "proofs/coq"
    (folder / "driver").mkdir(parents=True)
    for name in "Makefile", "audit.sh":
        shutil.copy(COQ / name, folder)
    write(folder / "spec/Honest.v", HONEST)
    return folder


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def run(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def build_and_audit(project):
    return run(project, "make", "-s", "../../build/coq/audited")


def test_honest_files_pass_and_are_all_counted(project):
    write(project / "new/deep/Trial.v", "From Outerpaths Require Honest.\n" + HONEST)
    result = build_and_audit(project)
    assert result.returncode == 0
    assert "no assumptions: new.deep.Trial.honest\n" in result.stdout
    assert "no axiom and no unchecked option in 2 files\n" in result.stdout


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_fails(cheat, project):
    write(project / "lib/Trial.v", CHEATS[cheat])
    result = build_and_audit(project)
    assert result.returncode != 0
    assert ("a theorem has assumptions" in result.stderr) == ("Theorem" in CHEATS[cheat])
    assert ("coqchk does not report" in result.stderr) == ("Theorem" not in CHEATS[cheat])
    assert "cheat" in result.stderr or "wish" in result.stderr


@pytest.mark.parametrize("folder", FOLDERS)
@pytest.mark.parametrize(
    ("cheat", "complaint"),
    [("admitted", "a theorem has assumptions"), ("unused", "coqchk does not report")],
)
def test_a_file_that_nothing_imports_is_audited_in_any_folder(cheat, complaint, folder, project):
    write(project / folder / "Trial.v", CHEATS[cheat])
    result = build_and_audit(project)
    assert result.returncode != 0
    assert complaint in result.stderr


def test_a_file_that_the_build_missed_fails(project):
    assert build_and_audit(project).returncode == 0
    write(project / "new/Missed.v", HONEST)
    result = run(project, "./audit.sh", "../../build/coq")
    assert (result.returncode, result.stderr) == (1, "audit: new/Missed.v is not compiled\n")


def test_a_file_that_has_gone_cannot_be_imported(project):
    write(project / "lib/Trial.v", "From Outerpaths Require Honest.\n" + HONEST)
    assert build_and_audit(project).returncode == 0
    (project / "spec/Honest.v").unlink()
    assert build_and_audit(project).returncode != 0


def test_the_real_build_and_audit_reached_every_file():
    built = ROOT / "build/coq"
    report = (built / "audited").read_text()
    assert f"no axiom and no unchecked option in {len(SOURCES)} files\n" in report
    for source in SOURCES:
        changed = (COQ / source).stat().st_mtime
        compiled = (built / source).with_suffix(".vo").stat().st_mtime
        assert changed <= compiled <= (built / "audited").stat().st_mtime
