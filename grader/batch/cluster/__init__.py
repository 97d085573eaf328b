"""Grading on Dask. Hand-ins are read and outputs written here; only the judging goes to workers.

dispatch -> connection -> (Dask) -> worker -> helper process -> sandbox
"""
