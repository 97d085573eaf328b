"""A question's rubric, and the version of it that each student gets."""

import copy
import numbers
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import msgspec

from grader.base.errors import CourseFault, GraderError, did_you_mean
from grader.base.faults import fault, where
from grader.course.files import CourseFiles
from grader.course.questions.students import canonical
from grader.course.questions.versions import accepted, clashes, digest, fits, overlap, written
from grader.course.schema import FrozenQuestion, QuestionSpec, Version

_PLACEHOLDER = re.compile(r"\{([A-Za-z_]\w*)\}")
_MOST_DRAWS = 300


class NoNumbers(GraderError):
    """A handout was not made for this student."""


class Question:
    """Raises GraderError if the rubric is broken, and CourseFault if its Python goes wrong."""

    def __init__(self, course: CourseFiles, id: str) -> None:
        self.id = id
        self.document = course.rubric(id)
        self.spec = spec = self.document.read(QuestionSpec)
        self.title = spec.title or id
        self.choices = {letter: choice.text for letter, choice in spec.choices.items()}
        self._owner = course.owner(id)
        self._personal = lru_cache(maxsize=64)(self._draw)
        if spec.id != id:
            raise self.document.error(f'the id must be the file\'s name, "{id}".', "id")
        if not id.isidentifier():
            raise self.document.error("the id must be a Python name, such as q_entropy.", "id")
        if spec.frozen:
            self.hints, self.common = spec.frozen.hints, spec.frozen.common
        elif spec.choices:
            self.hints, self.common = self._choice()
        else:
            self.hints = {name: mistake.hint for name, mistake in spec.mistakes.items()}
            self.common = self._calculation()

    @property
    def is_personal(self) -> bool:
        return self.spec.frozen.personal if self.spec.frozen else self.spec.generate is not None

    def version(self, student: str = "") -> Version:
        """With no student, the version with the rubric's own numbers."""
        if not student or not self.is_personal:
            return self.common
        if not self.spec.frozen:
            return self._personal(canonical(student))
        if found := self.spec.frozen.students.get(digest(self.id, canonical(student))):
            return found
        raise NoNumbers(
            f'This handout has no numbers for "{student}" in {self.id}. '
            "Check the id, or ask your instructor for your own starter."
        )

    def _choice(self) -> tuple[dict[str, str], Version]:
        spec, error = self.spec, self.document.error
        for key in ("answer", "generate", "given", "mistakes", "places", "plain", "unit"):
            if key in self.document.data:
                raise error(f'a question with choices has no "{key}". Remove it.', key)
        if len(spec.choices) < 2 or not all(re.fullmatch("[a-z]", key) for key in spec.choices):
            raise error("give two or more choices, under the letters a, b, c...", "choices")
        if not isinstance(spec.expect, str) or spec.expect not in spec.choices:
            raise error(f'"expect" must be one of {", ".join(spec.choices)}.', "expect")
        listed = [f"({letter}) {text}" for letter, text in self.choices.items()]
        statement = "\n".join([spec.prompt.strip(), *listed, "Give one letter."])
        wrong = {letter: c.hint for letter, c in spec.choices.items() if letter != spec.expect}
        hints = dict(sorted((digest(statement, key), hint) for key, hint in wrong.items() if hint))
        right = [[digest(statement, spec.expect)]]
        return hints, Version(statement, right, {name: [[name]] for name in hints})

    def _calculation(self) -> Version:
        spec, error = self.spec, self.document.error
        if spec.generate and not spec.answer:
            raise error('"generate" needs an "answer" function. Add one.', "generate")
        for name in _PLACEHOLDER.findall(spec.prompt):
            if spec.given and name not in spec.given:
                raise error(f'"given" has no "{name}".{did_you_mean(name, spec.given)}', "prompt")
        for name, mistake in spec.mistakes.items():
            if (mistake.code is None) == (mistake.value is None):
                raise error('give either "code" or "value".', "mistakes", name)
        self._answer = self._function(spec.answer, "answer")
        self._generate = self._function(spec.generate, "generate")
        self._mistakes = {
            name: self._function(mistake.code, "mistakes", name, "code")
            for name, mistake in spec.mistakes.items()
        }
        if (expected := _fractions(spec.expect)) is None:
            raise error('"expect" must be a number or a list of numbers.', "expect")
        right, wrong = self.values(spec.given, common=True)
        version = self._version(spec.given, right, wrong)
        if not fits(written(version.statement, expected, spec.places), version.right):
            shown = ", ".join(f"{float(value):.10g}" for value in right)
            fix = "Correct one of them" + (', or set "places"' if spec.places is None else "")
            raise error(f"{spec.answer} gives {shown}, not {spec.expect}. {fix}.", "expect")
        return version

    def _function(self, name: str | None, *path: str) -> Callable[..., Any] | None:
        try:
            folder = self._owner.rubrics[self.id].parent
            return self._owner.code.function(name, folder) if name else None
        except LookupError as problem:
            raise self.document.error(problem.args[0], *path) from None

    def values(
        self, given: dict[str, Any], common: bool
    ) -> tuple[list[Fraction], dict[str, list[Fraction]]]:
        """The right answer, and that of each mistake which applies to these numbers."""
        right = _run(self._answer, given) if self._answer else _fractions(self.spec.expect)
        if right is None:
            raise CourseFault(f"{where(self._answer)}{self.spec.answer} returned no number.")
        wrong = {}
        for name, code in self._mistakes.items():
            printed = _fractions(self.spec.mistakes[name].value) if common else None
            if values := _run(code, given) if code else printed:
                wrong[name] = values
        return right, wrong

    def _version(
        self, given: dict[str, Any], right: list[Fraction], wrong: dict[str, list[Fraction]]
    ) -> Version:
        places = self.spec.places
        prompt = _PLACEHOLDER.sub(lambda m: _shown(given.get(m[1], m[0])), self.spec.prompt)
        statement = f"{prompt.strip()}\n{_instruction(len(right), places)}"
        if self.spec.plain:
            statement += " Work it out: a formula does not count."
        mistakes = {name: accepted(statement, values, places) for name, values in wrong.items()}
        return Version(statement, accepted(statement, right, places), mistakes)

    def _draw(self, student: str) -> Version:
        return self.draw(student)[1]

    def draw(self, student: str) -> tuple[dict[str, Any], Version]:
        """Numbers whose answer is neither a mistake's nor the common version's."""
        from grader.values.draws import Draw

        assert self._generate
        rng, places = Draw(f"{self.id}\0{canonical(student)}"), self.spec.places
        common = accepted("", self.values(self.spec.given, common=True)[0], places)
        for _ in range(_MOST_DRAWS):
            if (drawn := _call(self._generate, rng)) is None:
                continue
            if not isinstance(drawn, dict) or not set(drawn) <= set(self.spec.given):
                problem = 'must return a dict with keys from "given"'
                raise CourseFault(f"{where(self._generate)}{self.spec.generate} {problem}.")
            given = self.spec.given | drawn
            right, wrong = self.values(given, common=False)
            version = self._version(given, right, wrong)
            if not clashes(version) and not overlap(accepted("", right, places), common):
                return given, version
        raise CourseFault(
            f"{where(self._generate)}{self.spec.generate} gave no numbers in {_MOST_DRAWS} draws "
            "that tell the answer from each mistake and from the common answer."
        )


def freeze(question: Question, students: list[str] | None = None) -> str:
    """The text of a rubric file that marks `question` with none of its code or answers in it.

    Only the listed students get their own numbers from it.
    """
    personal = (students or []) if question.is_personal else []
    versions = {digest(question.id, canonical(id)): question.version(id) for id in personal}
    frozen = FrozenQuestion(
        question.common, question.hints, question.is_personal, dict(sorted(versions.items()))
    )
    keys = ("format", "id", "kind", "title", "formula", "points", "prompt", "places", "unit")
    data = {key: getattr(question.spec, key) for key in keys}
    if question.spec.plain:  # Otherwise left out, so that the first release reads the file too.
        data["plain"] = True
    data["choices"] = {letter: {"text": text} for letter, text in question.choices.items()}
    return msgspec.json.encode(data | {"frozen": frozen}).decode() + "\n"


def _call(function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    try:
        return function(*args, **kwargs)
    except (Exception, SystemExit) as error:
        raise fault(error, f"{getattr(function, '__name__', 'it')} failed", function) from error


def _run(function: Callable[..., Any], given: dict[str, Any]) -> list[Fraction] | None:
    value = _call(function, **copy.deepcopy(given))
    if (values := _fractions(value)) is None and value is not None:
        problem = f"must return finite numbers, not {repr(value)[:60]}"
        raise CourseFault(f"{where(function)}{getattr(function, '__name__', 'it')} {problem}.")
    return values


def _fractions(value: Any) -> list[Fraction] | None:
    value = value.tolist() if hasattr(value, "tolist") else value
    items = value if isinstance(value, (list, tuple)) else [value]
    if not items or not all(isinstance(item, numbers.Real) for item in items):
        return None
    try:
        return [Fraction(str(item)) for item in items]
    except ValueError:
        return None


def _shown(value: Any, nested: bool = False) -> str:
    if isinstance(value, (list, tuple)):
        items = ", ".join(_shown(item, nested=True) for item in value)
        return f"({items})" if nested else items
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _instruction(count: int, places: int | None) -> str:
    precision = "exactly" if places is None else f"to {places} decimal place{'s' * (places != 1)}"
    if count == 1:
        return f"Give the number {precision}."
    return f"Give the {count} numbers as a list, in that order, {precision}."
