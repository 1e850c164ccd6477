"""Start ONNX Runtime sessions: on a GPU where its provider is installed, else on the processor."""

from __future__ import annotations

import logging
import os
from typing import Any

from chartlas.core.errors import InputError

CPU = "CPUExecutionProvider"

# CoreML comes with every Mac's wheel, and is slower for models this small, so it must be named.
_GPUS = tuple(f"{name}ExecutionProvider" for name in ("CUDA", "MIGraphX", "ROCM", "Dml"))


def provider() -> str:
    """The one that `CHARTLAS_PROVIDER` names, such as cpu or cuda, or the best that is there."""
    import onnxruntime

    installed: list[str] = onnxruntime.get_available_providers()
    asked = os.environ.get("CHARTLAS_PROVIDER", "").strip()
    if not asked:
        return next((name for name in _GPUS if name in installed), CPU)
    # Azure's provider calls a web service.
    short = {_short(name): name for name in installed if _short(name) != "azure"}
    if _short(asked) not in short:
        raise InputError(
            f"CHARTLAS_PROVIDER is {asked!r}, which this ONNX Runtime lacks; "
            f"use one of: {', '.join(short)}"
        )
    return short[_short(asked)]


def start_session(model: bytes, *, threads: int = 0, fixed_shapes: bool = True) -> Any:
    """A session with that many threads, or with 0 one for each core."""
    import onnxruntime

    onnxruntime.disable_telemetry_events()  # For a program that imported it before Chartlas.
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = threads, 3
    # Other work goes on beside inference, and a spinning thread would take a core from it.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    chosen = provider()
    # Memory plans would only pile up where every input has another shape. DirectML forbids them.
    options.enable_mem_pattern = fixed_shapes and _short(chosen) != "dml"
    if chosen != CPU:
        try:
            return onnxruntime.InferenceSession(
                model, options, providers=[chosen, CPU], enable_fallback=False
            )
        except Exception as error:  # Its errors share no base class.
            logging.getLogger("chartlas").warning(
                "%s did not start (%s), so the processor is used; check the GPU's driver",
                chosen,
                " ".join(str(error).split())[:200],
            )
    return onnxruntime.InferenceSession(model, options, providers=[CPU])


def _short(name: str) -> str:
    return name.lower().removesuffix("executionprovider")
