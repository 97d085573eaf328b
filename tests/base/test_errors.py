import re

import pytest

from grader.base.errors import internal
from grader.base.text import points


def test_an_internal_fault_is_told_by_its_place_and_not_its_text():
    with pytest.raises(ValueError) as raised:
        points("a hidden case")
    said = internal(raised.value)
    assert re.fullmatch(r"an internal ValueError at grader/base/text\.py:\d+\.", said)
