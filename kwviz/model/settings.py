"""Everything besides the graph that decides a run.

Each setting is declared once, as a field of `Settings` with its `Setting`. Its control, its flags, its URL
parameter and its column in a sweep table all follow from that.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from numbers import Real
from typing import Any

from kwviz.errors import MAX_SEED, InputError, one_of, whole_number

MAX_K = 64
MAX_PAGE_K = 12
ROUNDINGS = {"ln": "ln(δ⁽²⁾+1)", "ln-lnln": "ln − ln ln"}
_ROUNDING_GROUP = "Rounding and clean-up"
_FAULT_GROUP = "Break the model"


@dataclass(frozen=True)
class Setting:
    """How one field of `Settings` is checked, shown and typed in."""

    kind: type
    label: str
    """The name of its control on the page."""
    help: str
    """What its flag is for."""
    metavar: str = "VALUE"
    """What stands for its value in the help."""
    check: Callable[[Any], Any] = lambda value: value
    """Returns the value as `kind`, or raises InputError."""
    phrase: str = "{name} {value}"
    """Its part of a run's description. It may also name other settings in braces."""
    is_optional: bool = False
    """Whether it is off by default, and then left out of descriptions."""
    choices: Mapping[str, str] | None = None
    """The title of each value, if there are only a few."""
    slider: tuple[float, float, float] | None = None
    """The lowest value, the highest and the step of its slider, which a number needs."""
    group: str = ""
    """The folded section of the sidebar that holds its control, if it is rarely needed."""
    in_compare: bool = True
    """Whether the Compare tab has its control."""
    needs: str | None = None
    """Another setting, without which this one has no effect."""
    noun: str = ""
    """What to call it in "… needs a node to crash", if another setting needs it."""


def _setting(default: Any, about: Setting) -> Any:
    return field(default=default, metadata={"about": about})


def _switch(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"{name} must be true or false, not {value!r:.60}.")
    return bool(value)


def _probability(what: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= value <= 1:  # type: ignore[operator]
        raise InputError(f"{what} must be a probability from 0 to 1, not {value!r:.60}.")
    return float(value)


@dataclass(frozen=True)
class Settings:
    """Everything besides the graph that decides a run.

    Parameters
    ----------
    algorithm : str
        Such as "known-delta" (Algorithm 2), "unknown-delta" (Algorithm 3), "weighted" or "greedy".
    k : int
        From 1 to 64. A larger k takes more rounds, and gives a better bound up to about 2·ln(Δ+1).
    seed : int
        Decides the coins and the lost messages.
    variant : str
        "corrected", "as-printed" or a planted bug.
    rounding : str
        "ln", or "ln-lnln" for the factor in the remark after Theorem 3.
    cleanup : bool
        Whether redundant members leave the set after rounding, which is not in the paper.
    loss : float
        The probability that a message is lost.
    crash, crash_round
        The label, kept as text, of a node that stops for good, and the first round that it misses.

    Raises
    ------
    InputError
        If a value is out of range. The algorithm, the variant and the label are checked when a run starts.

    Examples
    --------
    >>> print(kwviz.Settings(k=2, loss=0.1))
    algorithm known-delta, k 2, seed 0, variant corrected, rounding ln, loss 0.1
    """

    algorithm: str = _setting("known-delta", Setting(str, "Algorithm", "the algorithm to run", "A"))
    k: int = _setting(
        3,
        Setting(
            int,
            "k",
            f"length of the paper's two loops, 1 to {MAX_K}",
            "K",
            check=partial(whole_number, "k", low=1, high=MAX_K),
            slider=(1, MAX_PAGE_K, 1),
        ),
    )
    seed: int = _setting(
        0,
        Setting(
            int,
            "Coin seed",
            "decides the coins",
            "S",
            check=partial(whole_number, "The seed", low=0, high=MAX_SEED),
            slider=(0, 99, 1),
        ),
    )
    variant: str = _setting("corrected", Setting(str, "Variant", "the form of the algorithm", "V"))
    rounding: str = _setting(
        "ln",
        Setting(
            str,
            "Rounding",
            "turns x into the chance of joining",
            "FACTOR",
            check=partial(one_of, "rounding", choices=ROUNDINGS),
            choices=ROUNDINGS,
            group=_ROUNDING_GROUP,
            in_compare=False,
        ),
    )
    cleanup: bool = _setting(
        False,
        Setting(
            bool,
            "Clean-up, not in the paper",
            "let redundant members leave after rounding",
            check=partial(_switch, "cleanup"),
            phrase="with clean-up",
            is_optional=True,
            group=_ROUNDING_GROUP,
        ),
    )
    loss: float = _setting(
        0.0,
        Setting(
            float,
            "Message loss",
            "the probability that a message is lost",
            "P",
            check=partial(_probability, "The message loss"),
            is_optional=True,
            slider=(0, 1, 0.01),
            group=_FAULT_GROUP,
        ),
    )
    crash: str | None = _setting(
        None,
        Setting(
            str,
            "Crash node",
            "the label of a node that crashes",
            "NODE",
            check=lambda label: None if label is None else str(label),
            phrase="node {crash} crashes in round {crash_round}",
            is_optional=True,
            group=_FAULT_GROUP,
            noun="a node to crash",
        ),
    )
    crash_round: int = _setting(
        1,
        Setting(
            int,
            "In round",
            "the first round that it misses",
            "R",
            check=partial(whole_number, "The round of the crash", low=1, high=10**9),
            phrase="",
            slider=(1, 40, 1),
            group=_FAULT_GROUP,
            needs="crash",
        ),
    )

    def __post_init__(self) -> None:
        for name, setting in SETTINGS.items():
            object.__setattr__(self, name, setting.check(getattr(self, name)))

    @property
    def has_faults(self) -> bool:
        return bool(self.loss) or self.crash is not None

    def __str__(self) -> str:
        return self.described(SETTINGS)

    def described(self, names: Collection[str]) -> str:
        """The algorithm and the settings in `names`, as in "algorithm lrg, seed 0".

        Clean-up and faults are left out while they are off.
        """
        shown = (
            each.name
            for each in fields(self)
            if each.name in {"algorithm", *names} and not _is_switched_off(self, each.name)
        )
        return ", ".join(filter(None, (phrase(self, name) for name in shown)))


SETTINGS: dict[str, Setting] = {
    each.name: each.metadata["about"]
    for each in sorted(fields(Settings), key=lambda each: each.name not in ("algorithm", "variant"))
}
"""By name, in the order of controls, flags and columns: the algorithm and its variant come first."""


def phrase(settings: Settings, name: str) -> str:
    """One setting in words, as in "loss 0.1"."""
    return SETTINGS[name].phrase.format(name=name, value=getattr(settings, name), **vars(settings))


def changed_settings(settings: Settings) -> list[str]:
    """The names of those that differ from their defaults."""
    return [name for name in SETTINGS if getattr(settings, name) != getattr(Settings, name)]


def settings_lacking_their_need(settings: Settings) -> list[str]:
    """The names of those whose `needs` is at its default, such as a crash's round without a crash."""
    changed = changed_settings(settings)
    return [name for name, setting in SETTINGS.items() if setting.needs and setting.needs not in changed]


def without_needless(settings: Settings) -> Settings:
    """The same run, with the settings that lack their need back at their defaults."""
    return replace(
        settings, **{name: getattr(Settings, name) for name in settings_lacking_their_need(settings)}
    )


def _is_switched_off(settings: Settings, name: str) -> bool:
    return SETTINGS[name].is_optional and name not in changed_settings(settings)


def known_settings(given: Mapping[str, Any]) -> Mapping[str, Any]:
    """Keyword arguments for `Settings`, once their names are checked."""
    for name in given:
        one_of("setting", name, [each.name for each in fields(Settings)])
    return given
