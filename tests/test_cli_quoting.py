"""Printed commands can be pasted into the user's shell."""

import shlex
from pathlib import Path
from types import SimpleNamespace

import pytest

from kwviz import shell_quoting
from kwviz.cli import main


@pytest.fixture
def use_shell(monkeypatch):
    def use(shell):
        environment = {"cmd": {"PROMPT": "$P$G"}, "Git Bash": {"MSYSTEM": "MINGW64"}}.get(shell, {})
        monkeypatch.setattr(
            shell_quoting, "sys", SimpleNamespace(platform="linux" if shell == "sh" else "win32")
        )
        monkeypatch.setattr(shell_quoting, "os", SimpleNamespace(environ=environment))

    return use


@pytest.mark.parametrize(
    ("shell", "word", "quoted"),
    [
        ("sh", "my $file.py", "'my $file.py'"),
        ("Git Bash", "a\\b.py", "'a\\b.py'"),
        ("cmd", "C:\\hw\\mine.py", "C:\\hw\\mine.py"),
        ("cmd", "Ada O'Neil\\a&b.py", '"Ada O\'Neil\\a&b.py"'),
        ("cmd", "my class\\", '"my class\\\\"'),
        ("cmd", "%TEMP% $1", '^%"TEMP"^%" $1"'),
        ("cmd", "", '""'),
        ("PowerShell", "x=1,y=2", '"x=1,y=2"'),
        ("PowerShell", "it's $5.py", "'it''s $5.py'"),
    ],
)
def test_each_shell_gets_its_own_quotes(use_shell, shell, word, quoted):
    use_shell(shell)
    assert shell_quoting.shell_command(["kwviz", word]) == f"kwviz {quoted}"


def test_the_commands_of_grade(use_shell, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    use_shell("cmd")
    main(["grade", "--starter", "my hw.py"])
    assert 'Check it:  kwviz grade "my hw.py"\n' in Path("my hw.py").read_text(encoding="utf-8")
    main(["grade", "my hw.py"])
    printed = capsys.readouterr().out
    assert 'run: kwviz grade "my hw.py"\n' in printed
    assert 'kwviz serve "my hw.failure.json" --program "my hw.py"\n' in printed


def test_the_command_of_a_sweeps_row(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("my hw.py").write_text("def node(me):\n    me.x = 1\n    yield\n")
    main(["sweep", "--n", "3", "--program", "my hw.py", "-o", "runs.csv", "--quiet"])
    main(["sweep", "runs.csv", "--row", "0", "--program", "my hw.py", "-o", "row 0.json"])
    command = capsys.readouterr().err.partition("with: ")[2]
    assert shlex.split(command) == ["kwviz", "serve", "row 0.json", "--program", "my hw.py"]
