"""Quality, speed and memory of best-fit. See docs/engine-benchmarks.md."""
