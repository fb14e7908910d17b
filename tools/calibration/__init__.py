"""Repeats each estimator and stopping rule against a known answer. tools/calibrate runs it."""
