"""The code that shares a process with a submission. Nothing it reports is trusted."""
