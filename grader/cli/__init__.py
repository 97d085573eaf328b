"""The `grader` command. Each subcommand is a module here, imported only when it is used."""

import atexit
import gc
import importlib
import os
import sys

import click

from grader import __version__
from grader.base.errors import CourseFault, GraderError

_COMMANDS = (
    "demo",
    "list",
    "start",
    "check",
    "grade",
    "mark",
    "override",
    "merge",
    "history",
    "export",
    "import",
    "new",
    "validate",
    "release",
    "adopt",
    "doctor",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module = importlib.import_module(f"{__name__}.{cmd_name}")
        command: click.Command = getattr(module, "command", None) or getattr(module, cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (GraderError, CourseFault) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("\nStopped.", err=True)
            ctx.exit(130)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="mlgrader")
def main() -> None:
    """Check and grade machine-learning coursework."""
    for library in ("OMP", "OPENBLAS", "MKL"):  # Cases are small, and workers have a core each.
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    gc.set_threshold(20_000)  # At the default, collections take a tenth of a short command.
    atexit.register(gc.freeze)  # Python's last collections would take as much again.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
