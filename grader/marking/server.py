"""The web application: its routes, and who may use them."""

import contextlib
import hmac
import ipaddress
import logging
import secrets
import socket
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

import flask
import msgspec
from waitress.server import create_server

from grader.base.errors import GraderError
from grader.base.names import printable
from grader.marking import views
from grader.marking.desk import Desk, Request
from grader.marking.publisher import Publisher
from grader.report import pages

_STATIC = Path(__file__).parent / "static"
_HEADERS = {
    # Even if something got past the cleaning of a student's HTML, it could not run or load.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",  # The address holds the token.
    "X-Content-Type-Options": "nosniff",
    "X-DNS-Prefetch-Control": "off",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def serve(
    path: Path,
    host: str,
    port: int,
    marker: str,
    on_ready: Callable[[str], None],
    say: Callable[[str], None],
) -> None:
    """Serves the folder until interrupted. `on_ready` is given the address to open."""
    desk, token = Desk(path), secrets.token_urlsafe(24)
    listener = _listen(host, port)
    address, port = listener.getsockname()[:2]
    if ipaddress.ip_address(address).is_unspecified:
        host = socket.gethostname()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # While reports are redrawn, a key press would otherwise wait 5 ms at each read and write.
    sys.setswitchinterval(0.0005)
    with Publisher(path, say) as publisher:
        app = application(desk, token, host, marker, publisher.request)
        server = create_server(app, sockets=[listener], max_request_body_size=2**20)
        with contextlib.suppress(KeyboardInterrupt):
            on_ready(f"http://{f'[{host}]' if ':' in host else host}:{port}/?token={token}")
            server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise GraderError(
            f"Cannot listen on {printable(host)}, port {port}: {reason}. "
            "Use another --host or --port."
        ) from None


def application(
    desk: Desk, token: str, host: str, marker: str, on_change: Callable[[], None]
) -> flask.Flask:
    """The routes. `marker` is the name offered to whoever opens the page on this machine."""
    app = flask.Flask(__name__, static_folder=None)
    one_at_a_time = threading.Lock()

    @app.before_request
    def guard() -> flask.Response | None:
        if refusal := _refusal(flask.request, token, host):
            return flask.Response(refusal, 403, mimetype="text/plain")
        return None

    @app.after_request
    def protect(response: flask.Response) -> flask.Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(GraderError)
    def explain(error: GraderError) -> flask.Response:
        return flask.Response(str(error), 503, mimetype="text/plain")

    @app.get("/")
    def page() -> str:
        is_here = _is_loopback(flask.request.remote_addr or "")
        return views.template("page.html").render(
            title=desk.classwork.title, token=token, marker=marker if is_here else ""
        )

    @app.get("/style.css")
    def style() -> flask.Response:
        shared = str(pages.asset("base.css", "student.css").content)
        own = (_STATIC / "marking.css").read_text("utf-8")
        return flask.Response(shared + own, mimetype="text/css")

    @app.get("/marking.js")
    def script() -> flask.Response:
        return flask.Response((_STATIC / "marking.js").read_bytes(), mimetype="text/javascript")

    @app.post("/step")
    def step() -> flask.Response:
        try:
            request = msgspec.json.decode(flask.request.get_data(), type=Request)
        except (msgspec.DecodeError, UnicodeError) as error:
            return flask.Response(f"Nothing was saved: {error}.", 400, mimetype="text/plain")
        request.by = printable(request.by.strip()) or marker
        with one_at_a_time:
            view = _step(desk, request)
        if view.action:
            on_change()
        return flask.Response(msgspec.json.encode(view), mimetype="application/json")

    return app


def _step(desk: Desk, request: Request) -> views.View:
    """Saves the decision, if there is one, and only then moves on."""
    desk.update()
    action, problem, move = "", "", request.move
    if request.decision:
        try:
            action = desk.decide(request, request.by)
        except GraderError as error:
            problem, move = str(error), "stay"
    if move in ("waiting", "next", "previous"):
        request.alone, request.panel = False, ""
    view = views.draw(desk, desk.go(request, move), request)
    view.action, view.problem = action, problem
    if action:
        view.saved = views.receipt(desk, request, action)
    return view


def _refusal(request: flask.Request, token: str, host: str) -> str:
    """Why the request may not be answered, if it may not."""
    if not _is_our_name(request.headers.get("Host", ""), host):
        return "This server does not answer to that host name."
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    follows_a_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    origin = request.headers.get("Origin")
    if (is_foreign and not follows_a_link) or origin not in (None, f"http://{request.host}"):
        return "This server does not answer other sites."
    if not hmac.compare_digest(request.args.get("token", "").encode(), token.encode()):
        return "Open the whole address that `grader mark` printed, with its token."
    return ""


def _is_our_name(header: str, host: str) -> bool:
    """A site can point its own name at this machine, so only names that no site owns will do."""
    try:
        name = urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return False
    if name == host.lower() or _is_loopback(name):
        return True
    return not _is_loopback(host) and _as_address(name) is not None


def _is_loopback(name: str) -> bool:
    address = _as_address(name)
    return name == "localhost" or (address is not None and address.is_loopback)


def _as_address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None
