import pytest

from pyfdagg.cli.main import run


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        status = run(list(map(str, arguments)))
        return (status, *capsys.readouterr())

    return invoke
