"""Measurements of quality and speed. Run each as `python -m benchmarks.NAME`."""

import chartlas  # noqa: F401 (it turns off the telemetry of ONNX Runtime)
