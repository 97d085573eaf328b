"""The process that runs one submission: its setting up, and the orders that it obeys.

`candidates` is imported here because a confined process could not read it.
"""

import contextlib
import gc
import os
import sys
import warnings

from grader.sandbox import limits
from grader.sandbox.inside import candidates, linked_data, messages, pools, standins  # noqa: F401
from grader.sandbox.inside.caller import Caller
from grader.sandbox.inside.imported import tools
from grader.sandbox.inside.imported.runner import Runner
from grader.sandbox.inside.imports import CourseExercises
from grader.sandbox.inside.link import Link
from grader.sandbox.inside.loader import Loader


def serve(incoming: int, outgoing: int) -> None:
    """Obeys the grader's orders until it hangs up."""
    sys.dont_write_bytecode = True
    gc.enable()
    pools.keep_from_forks(incoming, outgoing)
    linked_data.copy_on_write()
    link, output = Link(incoming, outgoing), standins.Output()
    loader = Loader(link, output)
    caller = Caller(link, output, loader)
    link.handlers = {
        messages.Load: loader.load,
        messages.Advance: caller.advance,
        messages.Lend: loader.lend,
        messages.Begin: caller.begin,
        messages.Map: caller.map,
        messages.Call: caller.call,
        **Runner(link, output).handlers(),
    }
    try:
        link.obey()
    except MemoryError:
        os._exit(limits.OUT_OF_MEMORY_STATUS)


def prepare(exercises: list[str]) -> None:
    """Does what every child needs, once, before any is forked."""
    warnings.simplefilter("ignore")
    standins.fix_entropy()
    pools.prepare()
    sys.meta_path.insert(0, CourseExercises(exercises))
    tools.install_otter()  # A notebook's own check cells, ours or Otter's, do nothing.


def preload(name: str) -> None:
    """Does what `from package import member` would, unless there is no such package."""
    package, _, member = name.rpartition(".")
    try:
        __import__(package or member, fromlist=[member] if package else [])
    except ModuleNotFoundError as error:
        if not f"{name}.".startswith(f"{error.name}."):
            raise


def silence_descriptors(descriptors: tuple[int, ...] = (0, 1, 2)) -> None:
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in descriptors:
        os.dup2(nothing, descriptor)
    os.close(nothing)


def main(exercises: list[str], libraries: list[str]) -> None:
    """Serves on standard input and output, as a plain subprocess."""
    incoming, outgoing = os.dup(0), os.dup(1)
    prepare(exercises)
    silence_descriptors((0, 1))  # Until it is ready, standard error tells why it cannot start.
    for library in libraries:
        with contextlib.suppress(Exception, SystemExit):  # The submission's import will report it.
            preload(library)
    pools.prefer_forks()
    limits.apply(limits.address_space())
    silence_descriptors()
    os.write(outgoing, b".")
    serve(incoming, outgoing)
