"""From a rubric to its key."""

import builtins
import contextlib
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from grader.base.errors import CourseFault, GraderError, did_you_mean
from grader.course import advice
from grader.course.document import Key as Step
from grader.course.files import CourseFiles
from grader.course.imports import vet_imports
from grader.course.keys import tags
from grader.course.keys.generator import Generator, make_case
from grader.course.schema import CheckSpec, ImportsSpec, MistakeSpec, RubricSpec, fraction
from grader.judge.key import Case, Check, Hook, Key, Mistake
from grader.judge.trials import case_text, expected_value, script
from grader.sandbox.inside.import_rule import ImportRule
from grader.values import wire
from grader.values.comparison import same
from grader.values.display import brief

if TYPE_CHECKING:
    from grader.course.declarative.checks import DeclaredCheck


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
        key = Key(
            id=self.id,
            title=spec.title or self.id,
            formula=spec.formula,
            uses=self.uses(),
            parameters=self.stub.parameters,
            returns_float=self.stub.returns == "float",
            seconds=spec.seconds,
            imports=_rule(imports or ImportsSpec()),
            reference=self.reference(),
            mistakes=[self.mistake(id, mistake) for id, mistake in spec.mistakes.items()],
            working=self.hook(spec.working, "working"),
            picture=self.hook(spec.picture, "picture"),
        )
        key.checks = [self.check(key, check, ("checks", i)) for i, check in enumerate(spec.checks)]
        return key

    def uses(self) -> list[str]:
        known = self.owner.ids
        for index, helper in enumerate(self.spec.uses):
            if helper not in known or helper == self.id:
                message = f'there is no other exercise "{helper}".{did_you_mean(helper, known)}'
                raise self.document.error(message, "uses", index)
        return self.spec.uses

    def reference(self) -> Hook:
        code = self.owner.code
        if (path := code.find("reference", self.course.topic(self.id), self.id)) is None:
            raise self.document.error(f"no file in reference/ has a `def {self.id}`.", "id")
        function: Hook = getattr(code.module(path), self.id)
        return function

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
        return Mistake(id, " ".join(spec.hint.split()), variants, judge, test)

    def check(self, key: Key, spec: CheckSpec, path: tuple[Step, ...]) -> Check:
        self.vet(spec, path)
        rubric, call = self.spec, self.call(spec, path)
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
            self.declared(spec, path).complete(check, self.id, call)
        for case in [] if check.property else check.cases + check.secret_cases:
            self.solve(key, check, case, path)
        if spec.expect is not ...:
            self.confirm(key, check, self.value(spec.expect, *path, "expect"), path)
        return check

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
                script(call)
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
