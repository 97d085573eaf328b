"""Synthetic downloads and gradebooks in each platform's layout.

people = students(3)
work = {person: {"hw1.py": "..."} for person in people[:2]}
write_zip(tmp_path / "download.zip", download("canvas", work))
(tmp_path / "grades.csv").write_bytes(gradebook("canvas", people))
marks_in(filled, "canvas")  # {"Student 01": "7.5", ...}
"""

import csv
import io
import json
import tarfile
import zipfile
from typing import NamedTuple

GRADEBOOKS = ["canvas", "moodle", "blackboard", "brightspace"]
DOWNLOADS = [*GRADEBOOKS, "gradescope", "git", "ilias"]
TITLE = "Homework 1"


class Student(NamedTuple):
    number: int
    first: str
    last: str

    @property
    def name(self):
        return f"{self.first} {self.last}"

    @property
    def username(self):
        return f"s{self.number:02}"

    @property
    def sid(self):
        return f"{self.number:07}"

    @property
    def email(self):
        return f"{self.username}@example.edu"

    def id_on(self, platform):
        """The id that the grader gives this student's hand-in."""
        first = {"canvas": 4100, "moodle": 880, "brightspace": 52000}.get(platform)
        if first:
            return str(first + self.number)
        return self.sid if platform == "gradescope" else self.username


def students(count):
    return [Student(number, "Student", f"{number:02}") for number in range(1, count + 1)]


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zip_bytes(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tar_bytes(files, compression="gz"):
    """A content is bytes, text, or the fields of a link or device."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            fields = content if isinstance(content, dict) else {}
            data = b"" if fields else as_bytes(content)
            member = tarfile.TarInfo(name)
            for field, value in {"size": len(data), **fields}.items():
                setattr(member, field, value)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def write_zip(path, files):
    path.write_bytes(zip_bytes(files))
    return path


def write_folder(path, files):
    path.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(as_bytes(content))
    return path


def notebook(*code_cells, **fields):
    cells = [{"cell_type": "markdown", "source": ["# Homework\n"], "metadata": {}}]
    for code in code_cells:
        source = code.splitlines(keepends=True)
        cells.append({"cell_type": "code", "source": source, "outputs": [], "metadata": {}})
    return json.dumps({"cells": cells, "nbformat": 4, "nbformat_minor": 2, **fields})


def download(platform, work):
    """The files of a download, by path. `work` maps each student to their files, by name."""
    files = {}
    for person, own in work.items():
        for index, (name, content) in enumerate(own.items()):
            files[_path(platform, person, index, name)] = content
        if platform == "blackboard":
            files[f"{_attempt(person)}.txt"] = _receipt(person, own)
        if platform == "git":
            files[f"ml-hw1-{person.username}/.git/HEAD"] = "ref: refs/heads/main\n"
    if platform == "brightspace":
        files["index.html"] = "<html></html>"
    if platform == "gradescope":
        files["assignment_7_export/submission_metadata.yml"] = "".join(map(_metadata, work))
    return files


def _path(platform, person, index, name):
    user = person.id_on(platform)
    squashed = (person.last + person.first).lower()
    return {
        "canvas": f"{squashed}_{user}_{770000 + 10 * person.number + index}_{name}",
        "moodle": f"{person.name}_{user}_assignsubmission_file/{name}",
        "blackboard": f"{_attempt(person)}_{name}",
        "brightspace": f"{user}-3301 - {person.name} - Mar 4, 2026 1227 PM/{name}",
        "gradescope": f"assignment_7_export/submission_{9000 + person.number}/{name}",
        "ilias": f"{TITLE}/Abgaben/{person.last}_{person.first}_{user}_60{person.number}/{name}",
        "git": f"ml-hw1-{user}/{name}",
    }[platform]


def _attempt(person):
    return f"{TITLE}_{person.username}_attempt_2026-03-04-12-27-00"


def _receipt(person, files):
    listed = "".join(
        f"\tOriginal filename: {name}\n\tFilename: {_attempt(person)}_{name}\n\n" for name in files
    )
    return f"Name: {person.name} ({person.username})\nAssignment: {TITLE}\n\nFiles:\n{listed}"


def _metadata(person):
    return (
        f"---\nsubmission_{9000 + person.number}:\n  :submitters:\n  - :name: {person.name}\n"
        f"    :sid: {person.sid}\n    :email: {person.email}\n"
        "  :created_at: 2026-03-04 12:27:00.000000000 -08:00\n"
    )


def gradebook_rows(platform, people, marks=None, maximum=10):
    """The header and rows. `marks` has what the column already holds, by student's name."""
    cells = [(person, (marks or {}).get(person.name, "")) for person in people]
    if platform == "canvas":
        return [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", f"{TITLE} (501)",
             "Final Score"],
            ["", "", "", "", "", "Manual Posting", ""],
            ["    Points Possible", "", "", "", "", f"{maximum:.2f}", "(read only)"],
        ] + [
            [f"{s.last}, {s.first}", s.id_on(platform), s.sid, s.username, "ML", mark, "81.50"]
            for s, mark in cells
        ]  # fmt: skip
    if platform == "moodle":
        return [
            ["Identifier", "Full name", "Email address", "Status", "Grade", "Maximum Grade",
             "Last modified (submission)", "Last modified (grade)", "Feedback comments"],
        ] + [
            [f"Participant {s.id_on(platform)}", s.name, s.email, "Submitted for grading", mark,
             f"{maximum:.2f}", "Wednesday, 4 March 2026, 12:27 PM", "-", ""]
            for s, mark in cells
        ]  # fmt: skip
    if platform == "blackboard":
        return [
            ["Last Name", "First Name", "Username", "Student ID",
             "Total [Total Pts: up to 90 Score] |600",
             f"{TITLE} [Total Pts: {maximum} Score] |601"],
        ] + [[s.last, s.first, s.username, s.sid, "81.50", mark] for s, mark in cells]  # fmt: skip
    return [
        ["OrgDefinedId", "Username", "Last Name", "First Name",
         f"{TITLE} Points Grade <Numeric MaxPoints:{maximum} Weight:5>",
         "Calculated Final Grade Numerator", "End-of-Line Indicator"],
    ] + [
        [f"#{s.sid}", f"#{s.username}", s.last, s.first, mark, "81.50", "#"] for s, mark in cells
    ]  # fmt: skip


def table_text(rows, separator=",", line_end="\r\n", quote_all=False):
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return text.getvalue()


def gradebook(platform, people, marks=None, maximum=10):
    rows = gradebook_rows(platform, people, marks, maximum)
    text = table_text(rows, quote_all=platform == "blackboard")
    return text.encode("utf-8" if platform == "brightspace" else "utf-8-sig")


def marks_in(content, platform):
    """The assignment's column of a filled-in `gradebook`, by student's name."""
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))[1:]
    if platform == "canvas":
        return {" ".join(row[0].split(", ")[::-1]): row[5] for row in rows[2:]}
    if platform == "moodle":
        return {row[1]: row[4] for row in rows}
    if platform == "blackboard":
        return {f"{row[1]} {row[0]}": row[5] for row in rows}
    return {f"{row[3]} {row[2]}": row[4] for row in rows}
