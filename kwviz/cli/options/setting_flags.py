"""The flag and the help for each setting, which `run`, `export` and `sweep` share."""

from collections.abc import Collection

from kwviz.algorithms import ALGORITHMS, VARIANTS
from kwviz.model.settings import SETTINGS, Settings
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS


def flag_of(name: str) -> str:
    return f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}"


def help_for(name: str) -> str:
    """What the setting is for, its choices and its default."""
    setting, default = SETTINGS[name], getattr(Settings, name)
    registered: dict[str, Collection[str]] = {
        "algorithm": [*ALGORITHMS, *EXAMPLE_PROGRAMS],
        "variant": VARIANTS,
    }
    text = setting.help
    if choices := registered.get(name, setting.choices):
        text += f": {', '.join(choices)}"
    if default is not None and setting.kind is not bool:
        text += f" (default: {default})"
    return text
