"""Submissions that resemble each other or the reference: evidence for a person, never a score."""

from grader.report.similarity.fingerprints import Fingerprint, fingerprint
from grader.report.similarity.matching import MAX_MATCHES, REFERENCE, find_matches

__all__ = ["MAX_MATCHES", "REFERENCE", "Fingerprint", "find_matches", "fingerprint"]
