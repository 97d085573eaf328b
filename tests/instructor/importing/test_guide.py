"""docs/importing.md, as its reader would follow it."""

import pytest

from tests.doc_commands import run_page
from tests.instructor.importing import sources
from tests.instructor.importing.sources import notebook, put


@pytest.mark.confined
def test_the_page(tmp_path):
    put(tmp_path / "master", {"heights.ipynb": notebook(*sources.MASTER), **sources.OTTER_FILES})
    put(tmp_path / "submissions", {"s01.ipynb": sources.otter_hand_in()})
    # test_otter.py runs those that are skipped.
    run_page("docs/importing.md", tmp_path, skip=["^grader release", "^grader new"])
    assert "raise NotImplementedError" in (tmp_path / "spread.py").read_text()
