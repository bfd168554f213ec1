"""The tests use the tool that `dotnet build` has made, without its cache and without the machine's Azure variables."""

import os
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).parents[2]

os.environ.setdefault("APPROXCOUNT_TOOL", str(REPOSITORY / "Host/Cli/bin/Debug/net10.0/approxcount"))
for name in [name for name in os.environ if name.startswith("AZURE_")]:
    del os.environ[name]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("APPROXCOUNT_CACHE", str(tmp_path_factory.getbasetemp() / "cache"))


@pytest.fixture
def examples():
    return REPOSITORY / "examples"
