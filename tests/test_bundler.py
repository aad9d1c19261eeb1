"""Joining the JavaScript modules, and the errors for what cannot be joined."""

import re

import pytest

from kwviz.web.bundler import BundleError, join_modules

LIBRARY = "export const a = 1;\nexport function b() {}\nconst hidden = 2;\n"


@pytest.fixture
def joined(tmp_path):
    def join(main, **others):
        for name, text in {"main": main, "library": LIBRARY, **others}.items():
            (tmp_path / f"{name}.js").write_text(text)
        (tmp_path / "data.json").write_text('{"x": 1}')
        return join_modules(tmp_path / "main.js")

    return join


@pytest.mark.parametrize(
    "statement",
    [
        'import { a, b } from "./library.js";',
        'import {\n  a,\n  b,\n} from "./library.js";',
        'import {\n  a, // the first, as it is\n  b,\n} from "./library.js";',
    ],
)
def test_an_import_gives_way_to_its_file_however_it_is_wrapped(joined, statement):
    assert joined(f"{statement}\nb(a);\n") == f"{LIBRARY}\nb(a);\n"


def test_a_file_that_two_others_import_stands_once_and_before_both(joined):
    data = 'import DATA from "./data.json" with { type: "json" };\n'
    other = f'{data}import {{ a }} from "./library.js";\nexport const c = a;\n'
    main = f'import {{ c }} from "./other.js";\n{data}import {{ b }} from "./library.js";\nb(c);\n'
    expected = ['const DATA = {"x": 1};', LIBRARY, "export const c = a;\n", "b(c);\n"]
    assert joined(main, other=other) == "\n".join(expected)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ('import { a } from "./missing.js";', "there is no such file"),
        ('import { hidden } from "./library.js";', "that file exports no hidden"),
        ('import { a as c } from "./library.js";', "an import cannot be renamed"),
        ('import library from "./library.js";', "a script is imported by { names }"),
        ('import { x } from "./data.json";', "JSON under one name"),
        ('import * as library from "./library.js";', "can be bundled"),
        ('import "./library.js";', "can be bundled"),
        ('import { a } from "some-package";', "can be bundled"),
        ('export { a } from "./library.js";', "can be bundled"),
        ("export default 1;", "can be bundled"),
    ],
)
def test_an_import_that_cannot_be_placed_is_named_with_its_file(joined, statement, cause):
    with pytest.raises(BundleError, match=rf"^main\.js: .*{re.escape(cause)}.*: {re.escape(statement)}$"):
        joined(f"{statement}\n")


def test_a_circle_of_imports_is_spelled_out(joined):
    with pytest.raises(BundleError, match=r"main\.js → other\.js → main\.js"):
        joined('import { c } from "./other.js";\n', other='import { d } from "./main.js";\n')


@pytest.mark.parametrize(
    "declaration",
    [
        "function hidden() {}",
        "export async function hidden() {}",
        "function* hidden() {}",
        "class hidden {}",
        "let hidden;",
        'const c = b(1, "), ["), hidden = 3;',
        "const c = {\n  d: 1,\n},\n  hidden = 3;",
        "const { c, d: hidden } = a;",
        "const [c, hidden] = a;",
    ],
)
def test_a_top_level_name_in_two_files_is_refused(joined, declaration):
    with pytest.raises(BundleError, match=r"hidden is declared in both library\.js and main\.js"):
        joined(f'import {{ a, b }} from "./library.js";\n{declaration}\n')


@pytest.mark.parametrize(
    "code",
    [
        "function c() {\n  const hidden = 1;\n}",
        "const c = (d, hidden = 1) => d;",
        "const c = { d: 1, hidden: 2 };",
        "const { hidden: c } = a;",
        'const c = "d, hidden = 1"; // e, hidden = 1',
        "const c = /d, hidden/;",
        'import("./later.js");',
    ],
)
def test_a_name_that_is_not_at_the_top_level_may_repeat(joined, code):
    assert joined(f'import {{ a }} from "./library.js";\n{code}\n').endswith(f"{code}\n")
