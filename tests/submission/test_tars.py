"""Tar archives, under the same rules as zips."""

import gzip
import tarfile

from grader.submission.intake import read_submission
from tests.platforms.downloads import tar_bytes, write_folder, zip_bytes
from tests.running import ENTROPY, grade

WORK = {"./hw/a.py": ENTROPY, "./hw/._a.py": b"\0\5", "./hw/.git/HEAD": "x"}


def link(target, kind=tarfile.SYMTYPE):
    return {"type": kind, "linkname": target}


def declaring(size):
    member = tarfile.TarInfo("data.bin")
    member.size = size
    return gzip.compress(member.tobuf())


GRADED = {
    "plain.tar": tar_bytes(WORK, ""),
    "gzip.tar.gz": tar_bytes(WORK),
    "short.TGZ": tar_bytes(WORK),
    "bzip.tar.bz2": tar_bytes(WORK, "bz2"),
    "xz.tar.xz": tar_bytes(WORK, "xz"),
    "decompressed.tar.gz": tar_bytes(WORK, ""),
    "renamed.tar": zip_bytes(WORK),
    "nested.zip": zip_bytes({"hw.tgz": tar_bytes(WORK), "report.pdf": "%PDF"}),
    "linked.tar": tar_bytes({"a/code": ENTROPY, "b/hw.py": link("a/code", tarfile.LNKTYPE)}),
}
REFUSED = {
    "cut.tgz": (tar_bytes(WORK)[:-4], "broken tar"),
    "header.tgz": (tar_bytes({"a" * 100_000: ENTROPY}), "broken tar"),
    "up.tgz": (tar_bytes({"../a.py": ENTROPY}), "leads outside"),
    "soft.tgz": (tar_bytes({"a.py": link("../gzip.tar.gz")}), "leads outside"),
    "hard.tgz": (tar_bytes({"a.py": link("../gzip.tar.gz", tarfile.LNKTYPE)}), "leads outside"),
    "pipe.tgz": (tar_bytes({"a.py": {"type": tarfile.FIFOTYPE}}), "not an ordinary file"),
    "huge.tgz": (declaring(2**30), "limit is 256 MB"),
}


def test_a_class_of_tars_in_a_tar(tmp_path):
    files = GRADED | {name: content for name, (content, _) in REFUSED.items()}
    download = tmp_path / "class.tar.gz"
    download.write_bytes(tar_bytes({f"class/{name}": data for name, data in files.items()}))
    results = grade(download, tmp_path / "out", "-e", "entropy")
    passed = {student for student, result in results.items() if result["score"] == 5}
    assert passed == {name.partition(".")[0] for name in GRADED}
    for name, (_, reason) in REFUSED.items():
        assert reason in results[name.partition(".")[0]]["refusal"]


def test_a_tar_beside_code_stays_a_data_file(tmp_path):
    data = declaring(2**30)
    folder = write_folder(tmp_path / "s01", {"a.py": ENTROPY, "digits.tar.gz": data})
    assert read_submission(folder).data == {"digits.tar.gz": data}
