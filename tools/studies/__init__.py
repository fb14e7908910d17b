"""The published studies that tools/study runs, one module each."""
