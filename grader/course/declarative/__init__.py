"""Generators and properties that a rubric writes as YAML mappings, with no Python.

A `DeclaredProperty` is wholly described by its `description`, which is plain JSON data, and
`rebuild_property(description)` makes it again with no course and no reference at hand.
"""

from grader.course.declarative.properties import DeclaredProperty, rebuild_property

__all__ = ["DeclaredProperty", "rebuild_property"]
