"""How often the repair search finds the faulty line. See docs/benchmarks.md."""
