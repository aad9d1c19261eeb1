"""Escapes any text as ASCII that pdflatex prints with no package loaded, and never takes for a command."""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_SIGNS = "ell leq geq neq approx leftarrow rightarrow cdot times infty in pm surd lceil rceil lfloor rfloor"
_MATH = {
    **{c: "\\" + name for c, name in zip("αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK.split(), strict=True)},
    **{c: "\\" + name for c, name in zip("ℓ≤≥≠≈←→·×∞∈±√⌈⌉⌊⌋", _SIGNS.split(), strict=True)},
    **{"−": "-", "<": "<", ">": ">", "|": "|", "ο": "o", "✓": r"\surd"},
}
_LETTERS = dict(
    zip("ßæÆœŒøØłŁı…", ("ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i", "dots"), strict=True)
)
_TEXT = {
    **{c: f"\\{name}{{}}" for c, name in _LETTERS.items()},
    **{c: "\\" + c for c in "#%&"},
    # Only the typewriter font has all of these in their ASCII positions.
    **{c: rf"\texttt{{\symbol{{{ord(c)}}}}}" for c in '\\{}$^_~"'},
    **{"-": "-{}", "`": "{`}", "'": "{'}", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"},
}
_TILDE = "\u0303"
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_PIECE = re.compile("(?P<up>[⁰¹²³⁴-⁾]+)|(?P<down>[₀-₎ₐ-ₜ]+)|.[\u0300-\u036f]*", re.DOTALL)


def to_tex(text: str) -> str:
    """The text as TeX source. A character that TeX's fonts lack becomes its code point in small type."""
    return "".join(map(_piece_to_tex, _PIECE.finditer(text)))


def _piece_to_tex(match: re.Match[str]) -> str:
    if match.lastgroup:
        command = "textsuperscript" if match.lastgroup == "up" else "textsubscript"
        return f"\\{command}{{{to_tex(unicodedata.normalize('NFKC', match[0]))}}}"
    decomposed = unicodedata.normalize("NFD", match[0]) if match[0][0] not in _MATH else match[0]
    base, marks = decomposed[0], decomposed[1:]
    if base in _MATH:
        return rf"$\tilde{{{_MATH[base]}}}$" if _TILDE in marks else f"${_MATH[base]}$"
    if base not in _TEXT and not " " <= base <= "~":
        return rf"{{\tiny[{ord(match[0][0]):04X}]}}"
    letter = _TEXT.get(base, base)
    accent = next((_ACCENTS[mark] for mark in marks if mark in _ACCENTS), None)
    return f"\\{accent}{{{letter}}}" if accent and base.isalpha() else letter
