"""Loading a submission, from the grader's side: what runs, a clock for each line, and restarts."""

import math
import re
from collections.abc import Callable, Iterator, Sequence

from grader.sandbox.channel import Channel, Stopped
from grader.sandbox.inside.messages import Advance, Found, Home, Load, Loaded, Problem, Running
from grader.sandbox.inside.replaceable import DRAWING, REPLACEABLE
from grader.sandbox.plan import Plan
from grader.sandbox.transcript import Transcript
from grader.submission.data_paths import working_folder
from grader.submission.needs import Line, Needs
from grader.submission.program import Program
from grader.submission.statements import File, Statement
from grader.values import wire

_IMPORT_SECONDS = 20.0
_SPARE_SECONDS = 2.0  # For all the statements that no answer needs.
_LAST_SECONDS = 1.0  # For each needed statement, once the assignment's time is spent.
_MOST_RESTARTS = 25  # After these, only definitions and imports run.
_MOST_PROBLEMS = 200
_PANDAS_PLOTS = {"plot", "hist", "boxplot"}
_UNDEFINED = re.compile(r"NameError: name '(\w+)' is not defined")
_NOT_NEEDED = "Skipped: it {}. No answer needs it, or the trials below it, which were skipped too."


class Loading:
    """Loads one submission as often as asked, and remembers which lines to leave out."""

    def __init__(
        self,
        program: Program,
        homes: dict[str, Home],
        forbidden: Sequence[str],
        transcript: Transcript,
        plan: Plan,
    ) -> None:
        self.found: dict[str, Found] = {}
        self.cannot_load = ""
        self.problems: list[Problem] = []
        self.shortened: set[Line] = set()  # Left out, cut short or run with a stand-in, for speed.
        self.until: Line | None = None  # Where to pause. None is the end.
        self.reached: Line | None = None
        self._program, self._homes, self._plan = program, homes, plan
        self._forbidden, self._transcript = list(forbidden), transcript
        self.wanted = wanted = [
            *((home.file, name) for name, home in homes.items()),
            *plan.variables,
        ]
        self._mains = list(dict.fromkeys([*(file for file, _ in wanted), *plan.files]))
        self.needs = Needs(program, wanted, plan.also)
        if plan.thorough:
            self.needs.widen()
        self._needs_of: dict[str, Needs] = {}
        self._statements = {file: self._chosen(file) for file in program.sources}
        self.replaced = self._replaced()
        self._has_run_out = False  # A needed statement was stopped for time.
        self._finished: set[Line] = set()  # Statements that ended in time, in any process.
        self._needed_seconds = self._spare_seconds = 0.0  # In the latest process.
        self._heard: set[Line | None] = set()

    def needs_of(self, name: str) -> Needs:
        """The statements behind one answer."""
        if name not in self._needs_of:
            own = [pair for pair in self.wanted if pair[1].lower() == name.lower()]
            self._needs_of[name] = self.needs if own == self.wanted else Needs(self._program, own)
        return self._needs_of[name]

    def _is_needed(self, line: Line) -> bool:
        return self._plan.everything or line in self.needs.lines

    def _is_spare(self, line: Line, kind: str) -> bool:
        return kind == "other" and not self._is_needed(line)

    def _chosen(self, file: str) -> list[Statement]:
        """A file's statements, less idle imports and what the main guard holds for no answer."""
        chosen = []
        commands = {step.line for step in self._program.steps[file] if step.is_shell_command}
        for statement in self._program.statements[file]:
            line = file, statement.line
            if line in self._program.idle and not self._plan.everything:
                continue
            if line in self._program.fallbacks and line not in self.needs.lines:
                continue
            if line in self._plan.without:
                continue
            if statement.only_as == "main" and not self._is_needed(line):
                self.shortened.add(line)
            elif statement.line in commands and not self._is_needed(line):
                self.shortened.add(line)
                if len(self.shortened) < _MOST_PROBLEMS:
                    self._transcript.note("Skipped: no answer needs this shell command.", *line)
            else:
                chosen.append(statement)
        return chosen

    def _replaced(self) -> frozenset[str]:
        """The libraries for which a stand-in will do."""
        plan = self._plan
        if plan.everything:
            return frozenset()
        used = {module.partition(".")[0] for module in self.needs.imports}
        if not plan.also:  # These two need a browser or a program of their own to show anything.
            used -= {"plotly", "graphviz"}
        pandas_draws = "pandas" in self._program.packages and self.needs.words & _PANDAS_PLOTS
        if plan.real_plots:
            used |= DRAWING
        elif used & DRAWING or pandas_draws:
            used |= {"matplotlib", "mpl_toolkits"}
        return REPLACEABLE - used | (DRAWING if plan.no_plots else set())

    @property
    def draws(self) -> bool:
        """Whether the real matplotlib is loaded."""
        if "matplotlib" in self.replaced:
            return False
        may_draw = self._program.packages & DRAWING or self.needs.words & _PANDAS_PLOTS
        return self._plan.real_plots or bool(may_draw)

    def doubtful(self) -> bool:
        """Whether a shortcut was taken at a statement that might matter."""
        return any(self.needs.may_need(*line) for line in self.shortened)

    def optional_parts(self) -> Iterator[set[Line]]:
        """Parts that Python need not run, and that change what the answers have without them.

        One is under the main guard, which an import leaves out. Another is after `sys.exit()`.
        """
        for file in self._mains:
            statements = self._statements[file]
            exits = [p.line for p in self.problems if p.file == file and "SystemExit" in p.text]
            guarded = {s.line for s in statements if s.only_as == "main"}
            dead = {s.line for s in statements if exits and s.line > exits[0]}
            for part in (guarded, dead):
                if part and self._overrides(file, part):
                    yield {(file, line) for line in part}

    def _overrides(self, file: str, part: set[int]) -> bool:
        steps = self._program.steps[file]
        outside = {name for step in steps if step.line not in part for name in step.names.changes}
        inside = (step for step in steps if step.line in part)
        needed = (step for step in inside if (file, step.line) in self.needs.lines)
        return any(step.makes_calls or step.names.changes & outside for step in needed)

    def run(self, channel: Channel | None, start: Callable[[], Channel]) -> None:
        """Goes on in `channel`, or loads into a process from `start`, and again if it stops."""
        for restart in range(_MOST_RESTARTS + 3):
            if restart == _MOST_RESTARTS:
                self._keep_only_definitions()
            self._running: Line | None = None
            try:
                self._run_in(channel or start(), is_fresh=channel is None)
                return
            except Stopped as stopped:
                channel, reason = None, str(stopped)
                if self._running is None or self.time_left <= 0:
                    break
                self._skip(self._running, reason)
        reason = self.out_of_time if self.time_left <= 0 else reason
        self.cannot_load = f"Your code could not be loaded: it {reason}."

    @property
    def time_left(self) -> float:
        """The seconds that remain of the hand-in's total."""
        return (self._plan.time.total or math.inf) - self._plan.meter.used

    def refund(self) -> None:
        """Gives back the time of the last load, which the grader has chosen to repeat."""
        self._plan.meter.used -= self._needed_seconds + self._spare_seconds
        self._needed_seconds = self._spare_seconds = 0.0

    @property
    def out_of_time(self) -> str:
        """The words for passing the hand-in's total."""
        return f"ran past the time limit for the whole hand-in ({self._plan.time.total or 0:g} s)"

    def _order(self) -> Load:
        program = self._program
        files = {
            name: File(
                source.text,
                source.cells,
                self._statements[name],
                self.needs.shields(name, self._homes),
                working_folder(source, program.data) if name in self._mains else "",
            )
            for name, source in program.sources.items()
        }
        libraries = self._forbidden, sorted(self.replaced), self.draws
        return Load(files, self._homes, self._mains, *libraries)

    def _run_in(self, channel: Channel, is_fresh: bool) -> None:
        channel.allow(_IMPORT_SECONDS)
        if is_fresh:
            self._needed_seconds = self._spare_seconds = 0.0
            channel.send(self._order())
        channel.send(Advance(self.until))
        kinds: dict[Line, str] = {}
        for file, statements in self._statements.items():
            for statement in statements:
                if kinds.get((file, statement.line)) != "import":
                    kinds[file, statement.line] = statement.kind
        announcements = 100 + 20 * len(kinds)  # Each one restarts the clock.
        while isinstance(reply := self._receive(channel, kinds), Running):
            announcements -= 1
            if reply not in kinds or announcements < 0:
                self._running = None
                raise channel.nonsense()
            self._running = reply
            if self.time_left <= 0:
                raise channel.stop(self.out_of_time)
            if self._spare_seconds > _SPARE_SECONDS and self._is_spare(reply, kinds[reply]):
                raise channel.stop("ran past the time limit")
            channel.allow(min(self._allowance(reply, kinds[reply]), self.time_left))
        self.found, self.reached = reply.found, self.until
        if self.until not in self._heard:
            self._heard.add(self.until)
            self._transcript.keep(reply.printed)
        for problem in reply.problems[:10_000]:
            if (problem.file, problem.line) in kinds:
                self._report(problem)

    def _receive(self, channel: Channel, kinds: dict[Line, str]) -> Running | Loaded:
        """Waits for the end of the statement that is running, and counts its time."""
        reply: Running | Loaded = channel.receive(Running, Loaded)
        if self._running and kinds[self._running] != "import":
            self._finished.add(self._running)
            if self._is_needed(self._running):
                self._needed_seconds += channel.spent()
            else:
                self._spare_seconds += channel.spent()
        return reply

    def _allowance(self, line: Line, kind: str) -> float:
        if self._is_needed(line):
            left = max(self._plan.time.top_level - self._needed_seconds, _LAST_SECONDS)
            if self._has_run_out and line not in self._finished:
                left = _LAST_SECONDS
        else:
            left = _SPARE_SECONDS - self._spare_seconds
        return max(left, _IMPORT_SECONDS if kind == "import" else 0.01)

    def _skip(self, stuck: Line, reason: str) -> None:
        """Leaves out a statement that stopped the process."""
        file, line = stuck
        is_slow = "time limit" in reason
        is_import = any(s.line == line and s.kind == "import" for s in self._statements[file])
        self._statements[file] = [s for s in self._statements[file] if s.line != line]
        if self._is_needed(stuck) or is_import:
            if is_slow and not is_import:
                limit = self._plan.time.top_level
                self._has_run_out = True
                reason = f"ran past the time limit for top-level code ({limit:g} s)"
            self._report(Problem(file, line, f"Skipped: it {reason}.", at_limit=True))
            return
        self.shortened.add(stuck)
        self._transcript.note(_NOT_NEEDED.format("was slow" if is_slow else reason), file, line)
        for other, statements in self._statements.items():
            late = {
                (other, s.line)
                for s in statements
                if self._is_spare((other, s.line), s.kind) and (other != file or s.line > line)
            }
            self.shortened |= late
            self._statements[other] = [s for s in statements if (other, s.line) not in late]

    def _report(self, problem: Problem) -> None:
        """Tells the student of a problem, unless a shortcut of ours may have caused it."""
        line = problem.file, problem.line
        if problem.by_stand_in and not self._is_needed(line) or self._follows_a_shortcut(problem):
            self.shortened.add(line)
            return
        text, package = wire.clean(problem.text[:400]), wire.clean(problem.package[:60])
        problem = problem._replace(text=text, package=package)
        is_new = len(self.problems) < _MOST_PROBLEMS and problem not in self.problems
        if is_new and (text or package) and not self._transcript.secret:
            self.problems.append(problem)
            if text:
                self._transcript.note(text, *line)

    def _follows_a_shortcut(self, problem: Problem) -> bool:
        if not (undefined := _UNDEFINED.search(problem.text)):
            return False
        steps = self._program.steps[problem.file]
        setters = (step for step in steps if undefined[1] in step.names.now.binds)
        return any((problem.file, step.line) in self.shortened for step in setters)

    def _keep_only_definitions(self) -> None:
        for file, statements in self._statements.items():
            self._statements[file] = [s for s in statements if s.kind != "other"]
        self._transcript.note("So many lines got stuck that only definitions were run.")
