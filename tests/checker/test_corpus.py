"""Every file in the corpus gets its folder's verdict, for the reason in expected.txt."""

import re
from functools import cache
from pathlib import Path

import pytest

from outercheck.__main__ import main

CORPUS = Path(__file__).parent / "corpus"
EXIT_CODES = {"accepted": 0, "rejected": 1, "malformed": 2}
PARTS = [".", "format-3", "format-4"]


def files(part):
    return sorted(f"{path.parent.name}/{path.name}" for path in (CORPUS / part).glob("*/*.json"))


@cache
def expected_reports(part):
    reports = re.split(r"(?m)^(?=\S)", (CORPUS / part / "expected.txt").read_text("utf-8"))[1:]
    return {report.split()[1].rstrip(":"): report for report in reports}


@pytest.mark.parametrize("part", PARTS)
def test_each_file_has_a_report_and_each_folder_has_files(part):
    assert sorted(expected_reports(part)) == files(part)
    assert {file.split("/")[0] for file in files(part)} == set(EXIT_CODES)


@pytest.mark.parametrize(("part", "file"), [(part, file) for part in PARTS for file in files(part)])
def test_verdict_and_report(part, file, capsys, monkeypatch):
    monkeypatch.chdir(CORPUS / part)
    words = Path(file).stem.replace("+minimize-", "+minimize=").split("+")[1:]
    flags = [f"--{word}" for word in words]
    assert main([file, *flags]) == EXIT_CODES[file.split("/")[0]]
    assert re.sub(r"  digest: .*\n", "", capsys.readouterr().out) == expected_reports(part)[file]
