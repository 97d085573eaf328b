"""`grader mark`."""

import signal
import threading
from pathlib import Path

import click

from grader.cli.options import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, a free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="ADDRESS",
    help="Listen here, so that other machines can join. Nothing is encrypted.",
)
@click.option("--by", metavar="NAME", help="Your name in the history. By default, your user name.")
def mark(folder: Path, port: int, no_browser: bool, host: str, by: str | None) -> None:
    """Mark written answers and review code, in the browser.

    DIR is the output folder of `grader grade`.
    """
    import webbrowser

    from grader.marking.server import serve
    from grader.results.mark_book import user_name

    def announce(address: str) -> None:
        click.echo(f"Open {address}")
        click.echo("Each mark is saved at once. Press Ctrl-C here when you have finished.")
        if not no_browser:  # A text browser would not return until it was closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    serve(folder, host, port, by or user_name(), announce, click.echo)
    click.echo("\nThe reports and grades.csv are up to date.")
