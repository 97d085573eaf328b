from tests.doc_commands import run_page


def test_the_guide_runs_as_shown(tmp_path):
    ran = run_page(
        "docs/students.md",
        tmp_path,
        skip=["pip install"],
        statuses={"--html": 1},
        until={"--watch": "Watching"},
    )
    assert "1 passed" in ran[-1][1]
    assert "0.693147" in (tmp_path / "report.html").read_text(encoding="utf-8")
