"""An automatic grader and exercise checker for machine-learning coursework.

In a notebook, `grader.check(entropy)` checks a function and shows the feedback.
PYTEST_DONT_REWRITE, so that pytest does not warn when this was imported before its plugin.
"""

__version__ = "0.2.0"
__all__ = ["check"]

TYPE_CHECKING = False  # Importing `typing` would be most of the cost of importing this.
if TYPE_CHECKING:
    from grader.student.notebook import check
else:

    def __getattr__(name):
        if name != "check":
            raise AttributeError(f"module 'grader' has no attribute {name!r}")
        from grader.student.notebook import check

        return check

    def __dir__():
        return [*globals(), "check"]
