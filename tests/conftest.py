import os
import signal

import pytest
from hypothesis import settings

from grader.sandbox.processes import level

settings.register_profile("quick", derandomize=True, deadline=None, database=None)
settings.load_profile("quick")
# Most tests are about verdicts. Those about slips set this to "".
os.environ["MLGRADER_NO_REPAIR"] = "1"


def pytest_configure(config):
    # A shell's background jobs ignore Ctrl-C, and so would the commands that tests send it to.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    config.addinivalue_line("markers", "confined: needs Linux with Landlock")


def pytest_runtest_setup(item):
    if item.get_closest_marker("confined") and level() != "confined":
        pytest.skip("This system has no Landlock.")
