"""The built-in course: rubrics, with the generators, judges and mistakes that they name."""
