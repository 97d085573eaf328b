"""A small run of the comparison with real Python and a real kernel."""

import pytest

pytest.importorskip("nbclient")

from benchmarks.programs.differential import differences
from benchmarks.programs.generator import Cell, generate


def test_generated_programs_have_the_values_that_python_and_jupyter_give(tmp_path):
    programs = {f"script-{seed}": generate(seed, False, 30, heavy=False) for seed in range(12)}
    programs |= {f"notebook-{seed}": generate(seed, True, 40, heavy=False) for seed in range(3)}
    # This one does differ, since its last line can tell where it is run.
    telling = Cell("def state(): return str('grader' in sys.modules)")
    plain = generate(0, False, 1, heavy=False)
    programs["control"] = plain._replace(cells=[*plain.cells, telling])
    assert list(differences(programs, tmp_path)) == ["control"]
