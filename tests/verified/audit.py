"""The audit of the Coq files must fail on each way of getting a theorem for nothing."""

import subprocess
from pathlib import Path

import pytest

AUDIT = Path(__file__).parents[2] / "proofs/coq/audit.sh"
HONEST = "Theorem honest : True. Proof. exact I. Qed.\n"
CHEATS = {
    "admitted": "Theorem cheat : False. Admitted.",
    "axiom": "Axiom wish : False.\nTheorem cheat : False. Proof. exact wish. Qed.",
    "unused": "Lemma cheat : False. Admitted.",
    "guard": "Unset Guard Checking.\nFixpoint cheat (n : nat) : False := cheat n.",
    "positivity": "Unset Positivity Checking.\nInductive cheat := Loop (f : cheat -> False).",
    "universes": "Unset Universe Checking.\nDefinition cheat : Set := Type.",
}


def audit(text, folder):
    (folder / "Trial.v").write_text(text)
    subprocess.run(["coqc", "-Q", ".", "Outerpaths", "Trial.v"], cwd=folder, check=True)
    return subprocess.run([AUDIT, ".", "Trial.v"], cwd=folder, capture_output=True, check=False)


def test_an_honest_file_passes(tmp_path):
    assert audit(HONEST, tmp_path).returncode == 0


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_fails(cheat, tmp_path):
    result = audit(HONEST + CHEATS[cheat], tmp_path)
    assert result.returncode == 1
    assert (b"a theorem has assumptions" in result.stderr) == ("Theorem" in CHEATS[cheat])
    assert b"cheat" in result.stderr or b"wish" in result.stderr
