"""JSON Schemas for a course's YAML files.

`python -m grader.instructor.scaffold.schemas docs` writes them.
"""

import json
import sys
from pathlib import Path
from typing import Any

import msgspec

from grader.course.declarative.parser import KINDS
from grader.course.declarative.properties import PropertySpec
from grader.course.declarative.sources import Length
from grader.course.schema import (
    AssignmentSpec,
    CourseSpec,
    PredictionsSpec,
    QuestionSpec,
    RubricSpec,
)

_DRAFT = "http://json-schema.org/draft-07/schema#"  # The one that every editor reads.


def _components(*forms: Any) -> tuple[Any, dict[str, Any]]:
    return msgspec.json.schema_components(forms, ref_template="#/definitions/{name}")


def _plain(form: type) -> dict[str, Any]:
    _, definitions = _components(form)
    return definitions.pop(form.__name__) | {"definitions": definitions}


def _rubric() -> dict[str, Any]:
    forms = (RubricSpec, QuestionSpec, PredictionsSpec, PropertySpec, Length, *KINDS.values())
    (code, question, predictions, rules, length, *kinds), definitions = _components(*forms)
    definitions["Source"] = {"anyOf": [{"not": {"type": "object"}}, *kinds]}
    inputs = {
        "type": "object",
        "properties": {
            "with": {"type": "object", "additionalProperties": length},
            "if": {"type": "string"},
        },
        "additionalProperties": {"$ref": "#/definitions/Source"},
    }
    check = definitions["CheckSpec"]["properties"]
    check["generate"] = {"anyOf": [{"type": "string"}, inputs]}
    check["property"] = {"anyOf": [{"type": "string"}, rules]}
    others = {"if": _is_kind("predictions"), "then": predictions, "else": code}
    return {
        "if": _is_kind("question"),
        "then": question,
        "else": others,
        "definitions": definitions,
    }


def _is_kind(kind: str) -> dict[str, Any]:
    return {"properties": {"kind": {"const": kind}}, "required": ["kind"]}


def schema_files() -> dict[str, str]:
    """Each file's name and text."""
    made = {"rubric": _rubric(), "assignment": _plain(AssignmentSpec), "course": _plain(CourseSpec)}
    return {
        f"{name}.schema.json": _text({"$schema": _DRAFT} | schema | {"title": f"mlgrader {name}"})
        for name, schema in made.items()
    }


def _text(schema: dict[str, Any]) -> str:
    """A line for each definition."""
    definitions = sorted(schema.pop("definitions").items())
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in schema.items()]
    inner = ",\n".join(f'    "{name}": {json.dumps(value)}' for name, value in definitions)
    return "{\n" + ",\n".join([*lines, f'  "definitions": {{\n{inner}\n  }}']) + "\n}\n"


def schema_line(name: str, depth: int) -> str:
    """What points an editor at a schema, from a file `depth` folders below the course."""
    return f"# yaml-language-server: $schema={'../' * depth}schemas/{name}.schema.json"


if __name__ == "__main__":
    for file, text in schema_files().items():
        Path(sys.argv[1], file).write_text(text, encoding="utf-8")
