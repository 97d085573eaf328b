"""One submission in the sandbox: loaded on demand, and loaded again after it hangs or crashes."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Any

from grader.sandbox.calls import Calls
from grader.sandbox.channel import Channel
from grader.sandbox.inside import loader, usage
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.inside.messages import Found, Home, Map, Problem
from grader.sandbox.loading import Loading
from grader.sandbox.plan import Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.solution import Failure, Outcome
from grader.sandbox.transcript import Transcript
from grader.submission.data_paths import respelt
from grader.submission.program import Program

_DYNAMIC = ("importlib", "__import__", "modules", "exec(", "eval(")  # Ways to compute an import.
# A setting such as KERAS_BACKEND must be made before the import, so few libraries can be preloaded.
_SETS_ENVIRONMENT = re.compile(r"environ\b|putenv|dotenv|%(set_)?env\b")
_SAME_HOWEVER_SET = {"matplotlib", "numpy", "pandas", "scipy", "seaborn", "sklearn", "torch"}
_WATCHED_SLOWDOWN = 3  # Tracing for a forbidden package slows the code, so it gets more time.
_IMPORT_SECONDS = 60


def _slow_imports(libraries: Sequence[str], program: Program) -> list[str]:
    """What a check would be the first to import, and which must not come out of its time."""
    modules = [name for name in libraries if name != "pandas"]
    texts = [*libraries, *(source.text for source in program.sources.values())]
    has_torch = any(name.partition(".")[0] == "torch" for name in [*modules, *program.imports])
    if has_torch and any(re.search(r"\boptim\b", text) for text in texts):
        modules.append("torch._dynamo")  # The first optimiser that is made imports it.
    return modules


class Session:
    """Keeps a process in which the submission is loaded, and passes calls on to it."""

    def __init__(
        self,
        sandbox: Sandbox,
        program: Program,
        homes: dict[str, Home],
        forbidden: Sequence[str] = (),
        libraries: Sequence[str] = (),
        plan: Plan | None = None,
    ) -> None:
        self.program = program
        self.transcript = Transcript(program.sources)
        self._sandbox = sandbox
        self.plan = plan or Plan()
        self.loading = Loading(program, homes, forbidden, self.transcript, self.plan)
        self.loads = 0  # How many processes have been started.
        real = (m for m in program.imports if m.partition(".")[0] not in self.loading.replaced)
        if any(_SETS_ENVIRONMENT.search(source.text) for source in program.sources.values()):
            real = (module for module in real if module.partition(".")[0] in _SAME_HOWEVER_SET)
        self._libraries = {*real, *libraries, *["matplotlib.pyplot"] * self.loading.draws}
        self._slow_imports = _slow_imports(libraries, program)
        self._libraries.update(self._slow_imports)
        if not self.plan.preload:
            self._libraries, self._slow_imports = set(), []
        self._calls: Calls | None = None
        self._lent: dict[str, Callable[..., Any]] = {}
        self._breakable: dict[ImportRule, bool] = {}

    @property
    def cannot_load(self) -> str:
        """Why the submission could not be loaded, if it could not."""
        return self.loading.cannot_load

    def found(self, name: str) -> Found:
        """What an exercise's name turned out to be."""
        return self.loading.found.get(name, Found())

    @property
    def problems(self) -> list[Problem]:
        """The top-level statements that failed, or were stopped at a limit."""
        return self.loading.problems

    def pause_at(self, file: str | None, line: int = 0) -> None:
        """Has later checks see `file` as it is just before `line`. With None, as it is at the end.

        Going on to a later line keeps the process. Going back runs the submission again.
        """
        reached = self.loading.reached
        self.loading.until = until = None if file is None else (file, line)
        if until and not (reached and reached[0] == file and reached[1] <= line):
            self.restart()

    def close(self) -> None:
        if self._calls:
            self._calls.channel.stop()

    def restart(self) -> None:
        """Has the next check start in a fresh process, at no cost to the hand-in's time."""
        self.close()
        self.loading.refund()

    def lend(self, helpers: dict[str, Callable[..., Any]]) -> None:
        """Has the submission call these in place of its own from now on, in a fresh process."""
        if helpers or self._lent:
            self.restart()
        self._lent = helpers

    def load(self) -> Calls | None:
        """Loads the submission, unless it is loaded already. Gives None if it cannot be."""
        loading = self.loading
        if loading.time_left <= 0 and not self.cannot_load:
            loading.cannot_load = f"was not run: your code {loading.out_of_time}"
        channel = self._calls.channel if self._calls and self._calls.channel.is_open else None
        if not self.cannot_load and not (channel and loading.reached == loading.until):
            loading.run(channel, self._start)
            if self._calls and self._slow_imports and not self.cannot_load:
                self._calls.begin(_IMPORT_SECONDS, None)
                self._calls.call(usage.import_all, (self._slow_imports,), {})
            if self._calls and self._lent and not self.cannot_load:
                self._calls.lend(self._lent)
        return None if self.cannot_load else self._calls

    def _start(self) -> Channel:
        self.loads += 1
        sources = self.program.sources.items()
        files = {name: loader.on_disk(source.text, source.cells) for name, source in sources}
        if sys.platform == "linux":
            files |= respelt(self.program.sources.values(), self.program.data)
        process = self._sandbox.start(self._libraries, files | self.program.data)
        channel = Channel(process, self.plan.meter)
        self._calls = Calls(channel, self.transcript)
        return channel

    def begin(self, seconds: float, rule: ImportRule) -> None:
        """Starts a check that has `seconds` for all its calls, and may not break `rule`."""
        self._check = seconds, rule
        if not (calls := self.load()):
            return
        if self._may_break(rule):
            calls.begin(seconds * _WATCHED_SLOWDOWN, rule)
        else:
            calls.begin(seconds, None)

    def _may_break(self, rule: ImportRule) -> bool:
        """Whether the submission could reach a package that `rule` bans."""
        if rule not in self._breakable:
            imports, sources = self.program.imports, self.program.sources.values()
            packages = {name.partition(".")[0] for name in imports}
            self._breakable[rule] = rule != ImportRule() and (
                any(map(rule.bans, imports))
                or any(banned.partition(".")[0] in packages for banned in rule.forbid)
                or any(word in source.text for source in sources for word in _DYNAMIC)
            )
        return self._breakable[rule]

    def map(self, name: str, cases: Sequence[bytes]) -> list[Outcome]:
        """Calls an exercise on each case, up to the first that hits a limit."""
        outcomes = self.ask(Map(name, list(cases), one_by_one=False), len(cases))
        # Replies come together, for speed. So after a crash it takes a rerun to find its case.
        if self._calls and self._calls.was_stopped and len(outcomes) < len(cases):
            self.begin(*self._check)
            outcomes = self.ask(Map(name, list(cases), one_by_one=True), len(cases))
        return outcomes

    def ask(self, order: tuple[Any, ...], count: int = 1) -> list[Outcome]:
        """Sends any order that is answered with `count` outcomes, within the current check."""
        if self.cannot_load or not self._calls:
            return [Outcome(failure=Failure("limit", self.cannot_load))]
        return self._calls.ask(order, count)

    def call(self, target: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        """Makes one call, within the current check."""
        if self.cannot_load or not self._calls:
            return Outcome(failure=Failure("limit", self.cannot_load))
        return self._calls.call(target, args, kwargs)

    def variable(self, file: str, name: str) -> Outcome:
        """Reads one of the plan's variables, within the current check."""
        return self.call(loader.variable, (file, name), {})


class Sandboxed:
    """One of a session's functions, as a `Solution`."""

    def __init__(self, session: Session, name: str, seconds: float, rule: ImportRule) -> None:
        self._session, self._name, self._seconds, self._rule = session, name, seconds, rule

    def begin(self) -> None:
        self._session.begin(self._seconds, self._rule)

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        return self._session.map(self._name, cases)

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        return self._session.call(self._name, args, kwargs)
