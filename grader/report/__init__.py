"""Results as people read them: terminal text, HTML pages and grades.csv."""
