"""Reading a solution with its pytest or unittest files. Running them shows what tests they hold."""

import ast
import re
from collections.abc import Iterator
from typing import Any

from grader.base.errors import GraderError
from grader.base.text import listed, shorten
from grader.course.imported import ImportedTest, Suite, Tool
from grader.grading.imported.files import FileRun
from grader.grading.imported.hand_in import find_modules
from grader.grading.imported.trial import Trial
from grader.instructor.importing import packages, scripts
from grader.instructor.importing.draft import Draft
from grader.instructor.importing.folder_roles import FolderRoles
from grader.instructor.importing.regions import Unbalanced
from grader.instructor.importing.solution_run import PATIENCE, as_submission
from grader.sandbox.inside.imported.messages import Starting
from grader.sandbox.processes import Sandbox
from grader.submission.names import DEFINITIONS, FUNCTIONS

_HIDDEN_FILE = re.compile(r"hidden|private|secret", re.IGNORECASE)
_HIDDEN_BY_DEFAULT = re.compile(r"""JSONTestRunner\([^)]*(?<!\w)visibility *= *["'](?!visible)""")
_GRADESCOPES = re.compile(r"run_autograder|run_tests\.py|setup\.sh|requirements\.txt|README.*")
_GRADESCOPES_FOLDER = re.compile(r"/autograder/(?:submission|source)\b")  # Here they are one.


def read_tests(roles: FolderRoles, name: str, sandbox: Sandbox) -> Draft:
    """Reads a folder of tests, and runs them once on the solution."""
    tests = {file: _GRADESCOPES_FOLDER.sub(".", roles.texts[file]) for file in roles.tests}
    draft = Draft(Suite(name=name, tool=_runner(roles), test_files=tests), title=name)
    _add_modules(draft, roles)
    draft.solution |= {file: roles.paths[file].read_bytes() for file in roles.own_data}
    code = [*roles.tests, *roles.helpers, *roles.solutions.values()]
    data = roles.data_named_in("\n".join(roles.texts[file] for file in code))
    for file in [*roles.helpers, *data]:
        draft.add_file(file, roles.paths[file])
    found = _discover(draft, roles, sandbox)
    _add_exercises(draft, found)
    _hide(draft, roles, [test for test in found if test.hidden or test.leaderboard])
    used = {*code, *data, *roles.solutions, *roles.own_data}
    unused = [file for file in roles.paths if file not in used and not _GRADESCOPES.fullmatch(file)]
    if unused:
        names = shorten(listed(unused), 400)
        draft.left_out.append(f"{roles.folder}: no test or solution uses {names}.")
    if any("post_processor" in text for text in roles.texts.values()):
        draft.left_out.append(f"{roles.folder}: the runner's `post_processor` is not run.")
    return draft


def _runner(roles: FolderRoles) -> Tool:
    """unittest, unless some test is one that only pytest would find or could run."""
    trees = [roles.tree(file) for file in roles.tests]
    for node in (node for tree in trees for node in tree.body):
        is_bare_class = isinstance(node, ast.ClassDef) and not node.bases
        if is_bare_class and node.name.startswith("Test"):  # type: ignore[attr-defined]
            return "pytest"
        if isinstance(node, FUNCTIONS) and node.name.startswith("test"):
            return "pytest"
    uses_marks = any("pytest.mark" in roles.texts[file] for file in roles.tests)
    return "pytest" if uses_marks else "unittest"


def _add_modules(draft: Draft, roles: FolderRoles) -> None:
    wanted = scripts.words_of("\n".join(draft.suite.test_files.values()))
    for module, file in roles.solutions.items():
        text, tree = roles.texts[file], roles.tree(file)
        defined = [node.name for node in tree.body if isinstance(node, DEFINITIONS)]
        draft.suite.modules[module] = [name for name in defined if name in wanted]
        draft.solution[module] = roles.paths[file].read_bytes()
        draft.answer_code[module] = [text]
        if module != file and module in roles.texts:  # The course has a starter of its own.
            draft.suite.starters[module] = roles.texts[module]
            continue
        try:
            draft.suite.starters[module] = scripts.as_starter(text, tree, wanted)
        except Unbalanced as error:
            raise GraderError(f"{roles.paths[file]}: {error}") from None


def _discover(draft: Draft, roles: FolderRoles, sandbox: Sandbox) -> list[Starting]:
    """The tests in the order in which they run, with what their decorators say."""
    draft.suite.seconds = draft.suite.total_seconds = PATIENCE
    solution, trial = as_submission(draft.solution), Trial(draft.key, sandbox, hidden=True)
    run = FileRun(trial, solution, find_modules(solution, draft.key))
    run.run()
    for problem in run.problems:
        packages.require(roles.folder, [problem])
        frames = [frame for frame in problem.frames if frame.file in roles.paths | roles.solutions]
        place = str(roles.folder)
        if frames:
            file = roles.solutions.get(frames[-1].file, frames[-1].file)
            place = f"{roles.paths[file]}:{frames[-1].line}"
        raise GraderError(f"{place}: the tests cannot start on the solution: {problem.got}")
    by_default = any(_HIDDEN_BY_DEFAULT.search(text) for text in roles.texts.values())
    found = []
    for test, done in run.found.values():
        if done.outcome == "skipped":
            draft.left_out.append(f"{test.id}: it is skipped, or is expected to fail.")
            continue
        by_place = by_default or bool(_HIDDEN_FILE.search(test.id.partition("::")[0]))
        found.append(test._replace(hidden=test.hidden or by_place and not test.visible))
    return found


def _add_exercises(draft: Draft, found: list[Starting]) -> None:
    """A class of tests is an exercise, and so is a test function with all its parameters."""
    has_weights = any(test.weight is not None for test in found)
    groups: dict[str, list[ImportedTest]] = {}
    for test in found:
        if test.leaderboard:
            draft.left_out.append(f"{test.id}: its leaderboard column is not kept.")
            continue
        points = (test.weight or 0) if has_weights else 1
        if not 0 <= points <= 1e6:
            raise GraderError(f"{test.file}:{test.line}: a test's weight cannot be {points:g}.")
        path, bracket, parameters = test.id.partition("[")
        file, group, *inner = path.split("::")
        tests = groups.setdefault(f"{file}::{group}", [])
        name = (test.title or (inner or [group])[-1]) + bracket + parameters
        if test.hidden:  # Its name or its parameters may tell what it tries.
            name = f"Hidden test {sum(other.hidden for other in tests) + 1}"
        tests.append(ImportedTest(shorten(name, 120), points, test.hidden, test.id))
    for group, tests in groups.items():
        words = list(_words(group.partition("::")[2])) or ["tests"]
        if all(test.hidden for test in tests) and "::" not in tests[0].code.partition("::")[2]:
            words = ["hidden"]
        draft.add_exercise("_".join(words), title=" ".join(words).capitalize(), tests=tests)


def _words(name: str) -> Iterator[str]:
    spaced = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|_", " ", name).lower()
    return (word for word in spaced.split() if word not in ("test", "tests"))


def _hide(draft: Draft, roles: FolderRoles, hidden: list[Starting]) -> None:
    """Makes the test files that students get, and keeps back the files that only the rest use."""
    tests = [test for spec in draft.exercises.values() for test in spec.tests]
    shown = {test.code.partition("::")[0] for test in tests if not test.hidden}
    public = draft.suite.public_test_files
    for file, text in draft.suite.test_files.items():
        lines = [test.line for test in hidden if test.file == file]
        # A decorator can hide where a test is defined, and inheritance what it is called.
        lines += [line for test in hidden for line in _lines_named(test.id, file, roles)]
        if file in shown:
            public[file] = scripts.without_tests(text, lines)[0]
    copies = [file for file in roles.helpers if _is_a_solution(file, roles, draft)]
    given = [*public.values(), *draft.suite.starters.values()]
    given += [roles.texts[file] for file in roles.solutions.values()]
    helpers = [file for file in roles.helpers if file not in copies]
    needed = [file for file in helpers if file.endswith(("conftest.py", "__init__.py"))]
    while True:
        text = "\n".join([*given, *(roles.texts[file] for file in needed)])
        words = scripts.words_of(text)
        new = [f for f in helpers if f not in needed and roles.paths[f].stem in words]
        if not new:
            break
        needed += new
    needed += roles.data_named_in(text)
    draft.suite.private_files = [
        file for file in draft.files if file not in needed or _HIDDEN_FILE.search(file)
    ]


def _lines_named(id: str, file: str, roles: FolderRoles) -> list[int]:
    """Where the test with this id is defined in `file`, by its names alone."""
    own_file, *names = id.partition("[")[0].split("::")
    found: list[Any] = [roles.tree(file)] if own_file == file else []
    for name in names:
        found = [
            n for at in found for n in at.body if isinstance(n, DEFINITIONS) and n.name == name
        ]
    return [node.lineno for node in found]


def _is_a_solution(file: str, roles: FolderRoles, draft: Draft) -> bool:
    """Whether a helper defines what students are to write, as one that tests compare with does."""
    asked = {name for names in draft.suite.modules.values() for name in names}
    own = {node.name for node in roles.tree(file).body if isinstance(node, DEFINITIONS)}
    return file in roles.solutions.values() or bool(own & asked - {"main"})
