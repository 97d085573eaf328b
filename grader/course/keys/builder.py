"""From a rubric to its key."""

import builtins
import contextlib
import copy
import importlib.util
import pkgutil
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import msgspec

from grader.base.errors import CourseFault, GraderError, did_you_mean
from grader.course import advice
from grader.course.document import Key as Step
from grader.course.files import CourseFiles
from grader.course.imports import vet_imports
from grader.course.keys import calls, tags
from grader.course.keys.generator import Generator, make_case
from grader.course.schema import CheckSpec, ImportsSpec, MistakeSpec, RubricSpec, fraction
from grader.judge.key import Case, Check, Hook, Key, Mistake
from grader.judge.trials import case_text, expected_value
from grader.sandbox.inside import code_rule, usage
from grader.sandbox.inside.import_rule import ImportRule
from grader.values import wire
from grader.values.comparison import same
from grader.values.display import brief

if TYPE_CHECKING:
    from grader.course.declarative.checks import DeclaredCheck

_WATCHED_SLOWDOWN = 3  # Tracing for what is forbidden slows the code, so it gets more time.


def build_key(course: CourseFiles, id: str, seed: str = "") -> Key:
    """Another `seed` gives other cases."""
    return _Builder(course, id, seed).key()


class _Builder:
    def __init__(self, course: CourseFiles, id: str, seed: str) -> None:
        self.course, self.id, self.seed = course, id, seed
        self.owner = course.owner(id)
        self.document = course.rubric(id)
        self.spec = self.document.read(RubricSpec)
        if self.spec.id != id:
            message = f'the id must be the file\'s name, "{id}". Change one of them.'
            raise self.document.error(message, "id")
        vet_imports(self.document, self.spec.imports)
        self.stub = course.stub(id)
        self.data_folders = [self.owner.root / "rubrics", *self.owner.exercise_folders]

    def key(self) -> Key:
        spec = self.spec
        imports = spec.imports or self.course.settings.imports or self.owner.settings.imports
        is_watched = spec.forbid or any(check.forbid for check in spec.checks)
        key = Key(
            id=self.id,
            title=spec.title or self.id,
            formula=spec.formula,
            uses=self.uses(),
            parameters=self.stub.parameters,
            returns_float=self.stub.returns == "float",
            seconds=spec.seconds * (_WATCHED_SLOWDOWN if is_watched else 1),
            imports=_rule(imports or ImportsSpec()),
            reference=self.reference(self.id),
            mistakes=[self.mistake(id, mistake) for id, mistake in spec.mistakes.items()],
            working=self.hook(spec.working, "working"),
            picture=self.hook(spec.picture, "picture"),
            solutions=[self.owner.rubrics[self.id].parent / name for name in spec.solutions],
            is_variable=self.stub.is_variable,
            read_at=spec.read_at,
        )
        key.in_place = calls.returns_nothing(key.reference)
        if spec.read_at != "end" and not key.is_variable:
            raise self.document.error('"read_at" is only for a variable. Remove it.', "read_at")
        key.checks = [self.check(key, check, ("checks", i)) for i, check in enumerate(spec.checks)]
        return key

    def uses(self) -> list[str]:
        known = self.owner.ids
        for index, helper in enumerate(self.spec.uses):
            if helper not in known or helper == self.id:
                message = f'there is no other exercise "{helper}".{did_you_mean(helper, known)}'
                raise self.document.error(message, "uses", index)
        return self.spec.uses

    def reference_file(self, id: str) -> Path:
        if (path := self.owner.code.find("reference", self.owner.topic(id), id)) is None:
            wanted = f"{id} = ..." if self.owner.stub(id).is_variable else f"def {id}"
            raise self.document.error(f"no file in reference/ has a `{wanted}`.", "id")
        return path

    def solution(self, id: str) -> Any:
        """The reference's function, class or value."""
        return getattr(self.owner.code.module(self.reference_file(id)), id)

    def reference(self, id: str) -> Hook:
        found = self.solution(id)
        return (lambda: copy.deepcopy(found)) if self.stub.is_variable else found

    def function(self, name: str, *path: Step) -> Hook:
        try:
            return self.owner.code.function(name, self.owner.rubrics[self.id].parent)
        except LookupError as error:
            raise self.document.error(error.args[0], *path) from None

    def hook(self, name: str | None, *path: Step) -> Hook | None:
        return None if name is None else self.function(name, *path)

    def mistake(self, id: str, spec: MistakeSpec) -> Mistake:
        names = [spec.code] if isinstance(spec.code, str) else spec.code
        variants = [self.function(name, "mistakes", id, "code") for name in names]
        judge = self.hook(spec.judge, "mistakes", id, "judge")
        test = self.hook(spec.test, "mistakes", id, "test")
        return Mistake(id, " ".join(spec.hint.split()), variants, judge, test, is_slip=spec.slip)

    def check(self, key: Key, spec: CheckSpec, path: tuple[Step, ...]) -> Check:
        if key.is_variable and spec.example is None and spec.generate is None:
            spec = msgspec.structs.replace(spec, example={})
        self.vet(spec, path)
        rubric, call = self.spec, self.call(spec, path)
        if key.is_variable and not call and isinstance(spec.property, dict):
            call = self.id
        named = spec.property if isinstance(spec.property, str) else None
        check = Check(
            name=spec.name,
            points=fraction(spec.points),
            tolerance=rubric.tolerance if spec.tolerance is None else spec.tolerance,
            unordered=rubric.unordered if spec.unordered is None else spec.unordered,
            hint=" ".join(spec.hint.split()),
            is_example=spec.example is not None,
            call="" if spec.property else call,
            raises=spec.raises or "",
            judge=self.hook(spec.judge, *path, "judge") or self.hook(rubric.judge, "judge"),
            property=self.hook(named, *path, "property"),
            plot=self.plot(spec, path),
            forbid=self.forbidden(spec, path),
        )
        loose = bool(check.call or spec.property)
        if spec.generate is None:
            cases = [self.example(spec, loose, path)]
            check.cases, check.secret_cases = ([], cases) if spec.hidden else (cases, [])
        else:
            function = (
                self.function(spec.generate, *path, "generate")
                if isinstance(spec.generate, str)
                else self.declared(spec, path).generator(self.data_folders, loose)
            )
            self.generate(check, spec, Generator(function, self.stub, loose))
        if named is None and (call or spec.property is not None):
            self.declared(spec, path).complete(check, self.id, call, key.uses)
        if named is None and call:
            self.place(key, check, spec, call, path)
        for case in [] if check.property else check.cases + check.secret_cases:
            self.solve(key, check, case, path)
        if spec.expect is not ...:
            self.confirm(key, check, self.value(spec.expect, *path, "expect"), path)
        return check

    def place(
        self, key: Key, check: Check, spec: CheckSpec, call: str, path: tuple[Step, ...]
    ) -> None:
        """Decides where a `call` runs, and notes what it needs there."""
        values = {name for case in check.cases + check.secret_cases for name in case.names}
        helpers = [id for id in key.uses if id in usage.names_in(call) - values]
        modules = calls.imported([call])
        check.watches_arguments = calls.watches_arguments(call, self.id, values)
        is_class = isinstance(key.reference, type)  # Its objects may keep their arguments.
        wanted = self.spec.inside if spec.inside is None else spec.inside
        if wanted is False and (helpers or check.plot):
            message = "a call that reads a plot, or names another exercise, must run inside."
            raise self.document.error(message, *(path if spec.inside is False else ()), "inside")
        check.inside = bool(wanted)
        if wanted is None:
            is_live = calls.is_live(modules + calls.imported(self.stub.imports))
            check.inside = bool(helpers or is_live or is_class and check.watches_arguments)
        if check.inside or check.plot:
            key.references |= {id: self.solution(id) for id in helpers}
            key.named_helpers = list(key.references)
            key.packages += [module for module in modules if module not in key.packages]
            if "optim" in call and calls.is_live(modules):
                key.packages.append("torch.optim")

    def plot(self, spec: CheckSpec, path: tuple[Step, ...]) -> tuple[str, ...]:
        aspects = self.spec.plot if spec.plot is None else spec.plot
        if aspects and spec.property:
            message = 'a "property" cannot read a plot. Write a "judge", or add `plot: []`.'
            raise self.document.error(message, *path, "property")
        if aspects and not importlib.util.find_spec("matplotlib"):
            at = (*path, "plot") if spec.plot else ("plot",)
            raise self.document.error("this needs matplotlib: pip install matplotlib", *at)
        return tuple(aspects or ())

    def forbidden(self, spec: CheckSpec, path: tuple[Step, ...]) -> tuple[str, ...]:
        rules, at = (self.spec.forbid, ()) if spec.forbid is None else (spec.forbid, path)
        if rules and self.stub.is_variable:
            message = '"forbid" is for functions and classes, and this is a variable.'
            raise self.document.error(message, *at, "forbid")
        for index, rule in enumerate(rules):
            if rule != code_rule.LOOPS and not re.fullmatch(r"\.\w+", rule):
                try:
                    pkgutil.resolve_name(code_rule.full_name(rule))
                except (ImportError, AttributeError, ValueError):
                    fix = did_you_mean(rule, [code_rule.LOOPS, *dir(builtins)])
                    fix = fix or " Write loops, a function such as np.linalg.inv, or a .method."
                    message = f'there is nothing called "{rule}".{fix}'
                    raise self.document.error(message, *at, "forbid", index) from None
        return tuple(rules)

    def solve(self, key: Key, check: Check, case: Case, path: tuple[Step, ...]) -> None:
        """When the reference fails, the slip is as often in the case, so the fault names that."""
        secret = case not in check.cases
        try:
            with _hiding(secret):
                expected_value(key, check, case)
        except CourseFault as fault:
            line = self.document.line(*path, "example" if check.is_example else "generate")
            text, place = str(fault).removesuffix("."), f"{self.document.label}:{line}"
            text = f"{text}. See {place}" if re.match(r"\S+:\d+: ", text) else f"{place}: {text}"
            if not secret:
                text += f". The case is {case_text(key, check, case)[:200]}."
                text += advice.for_text(list(case.values()))
            fault.args = (text,)
            raise

    def declared(self, spec: CheckSpec, path: tuple[Step, ...]) -> "DeclaredCheck":
        from grader.course.declarative.checks import DeclaredCheck

        return DeclaredCheck(self.document, self.owner.rubrics[self.id], self.stub, spec, path)

    def vet(self, spec: CheckSpec, path: tuple[Step, ...]) -> None:
        def error(message: str, *more: Step) -> GraderError:
            return self.document.error(message, *path, *more)

        if (spec.example is None) == (spec.generate is None):
            raise error('a check needs either "example" or "generate". Give exactly one.')
        if spec.expect is not ... and (spec.example is None or spec.raises):
            raise error('"expect" goes only with an "example" that returns. Remove it.', "expect")
        if spec.property and spec.raises:
            raise error('a check cannot have both "property" and "raises".', "raises")
        if spec.raises and not spec.raises.isidentifier():
            fix = did_you_mean(spec.raises, dir(builtins))
            raise error(f'"{spec.raises}" is not the name of an exception.{fix}', "raises")
        if sum(other.name == spec.name for other in self.spec.checks) > 1:
            raise error("two checks have this name. Rename one of them.", "name")

    def call(self, spec: CheckSpec, path: tuple[Step, ...]) -> str:
        call = (spec.call or self.spec.call or "").strip()
        try:
            if call:
                usage.compiled(call)
        except SyntaxError as error:
            at = (*path, "call") if spec.call else ("call",)
            raise self.document.error(f'"call" is not valid: {error.msg}.', *at) from None
        return call

    def value(self, value: Any, *path: Step) -> Any:
        return tags.read(self.document, value, self.data_folders, *path)

    def example(self, spec: CheckSpec, loose: bool, path: tuple[Step, ...]) -> Case:
        try:
            return make_case(self.value(spec.example, *path, "example"), self.stub, loose)
        except ValueError as error:
            raise self.document.error(f"{error}.", *path, "example") from None

    def generate(self, check: Check, spec: CheckSpec, generator: Generator) -> None:
        seed = f"{self.seed}/{self.id}/{spec.name}"
        secret = self.course.settings.secret_seed if self.course.secret else None
        if secret is not None or spec.hidden:
            with _hiding(True):
                check.secret_cases = generator.cases(f"{seed}/secret {secret}", spec.cases)
        if not spec.hidden:
            check.generator = generator
            check.cases = generator.cases(seed, spec.cases)

    def confirm(self, key: Key, check: Check, known: Any, path: tuple[Step, ...]) -> None:
        (case,) = check.cases + check.secret_cases
        computed = expected_value(key, check, case)
        if not same(wire.plain(known), computed, check.tolerance, check.unordered):
            message = f"the reference gives {brief(computed)}, not {brief(known)}."
            fix = advice.for_text([known]) or " Correct one, or widen the check's tolerance."
            raise self.document.error(f"{message}{fix}", *path, "expect")


@contextlib.contextmanager
def _hiding(secret: bool) -> Iterator[None]:
    try:
        yield
    except CourseFault as fault:
        fault.secret = secret
        raise


def _rule(spec: ImportsSpec) -> ImportRule:
    return ImportRule(tuple(spec.forbid), None if spec.allow is None else tuple(spec.allow))
