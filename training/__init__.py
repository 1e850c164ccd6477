"""Synthetic data and training for the models in chartlas/assets. Not part of the wheel."""

import chartlas  # noqa: F401 (it turns off the telemetry of ONNX Runtime)
