"""No GPU is at hand, so these check which provider is asked for, and what happens if it fails."""

import os
import subprocess
import sys

import onnxruntime
import pytest

from chartlas.core.errors import InputError
from chartlas.indexer import runtime
from chartlas.indexer.encoder import default_encoder

CUDA = "CUDAExecutionProvider"


@pytest.fixture
def installed(monkeypatch):
    def pretend(*names):
        providers = [f"{name}ExecutionProvider" for name in (*names, "Azure", "CPU")]
        monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: providers)

    monkeypatch.delenv("CHARTLAS_PROVIDER", raising=False)
    return pretend


@pytest.mark.parametrize(
    ("names", "asked", "chosen"),
    [
        ((), "", "CPU"),
        (("Tensorrt", "CUDA"), "", "CUDA"),
        (("Dml",), "", "Dml"),
        (("CoreML",), "", "CPU"),
        (("CoreML",), "coreml", "CoreML"),
        (("CUDA",), "CPU", "CPU"),
    ],
)
def test_the_choice_of_provider(installed, monkeypatch, names, asked, chosen):
    installed(*names)
    monkeypatch.setenv("CHARTLAS_PROVIDER", asked)
    assert runtime.provider() == f"{chosen}ExecutionProvider"


def test_a_provider_that_is_not_there_is_named(installed, monkeypatch):
    installed()
    monkeypatch.setenv("CHARTLAS_PROVIDER", "cuda")
    with pytest.raises(InputError, match=r"use one of: cpu$"):
        runtime.provider()


def test_a_gpu_that_does_not_start_leaves_the_work_to_the_processor(
    installed, monkeypatch, caplog, library, chart_folder
):
    installed("CUDA")
    real, tried = onnxruntime.InferenceSession, []

    def start(model, options, providers, **more):
        tried.append(providers[0])
        if CUDA in providers:
            raise RuntimeError("no driver")
        return real(model, options, providers=providers, **more)

    monkeypatch.setattr(onnxruntime, "InferenceSession", start)
    monkeypatch.setattr(default_encoder(), "_session", None)
    assert library.add(sorted(chart_folder.iterdir())[:5], annotate=False).added == 5
    assert tried == [CUDA, runtime.CPU]
    assert "no driver" in caplog.text


def test_the_runtime_starts_with_its_telemetry_off(tmp_path, chart_folder):
    """With it on, the runtime makes a device id and a queue of events in the home folder."""
    env = {
        k: v for k, v in os.environ.items() if not k.startswith(("ORT_", "XDG_", "CI", "GITHUB"))
    }
    program = "import sys, chartlas; print(chartlas.classify(sys.argv[1]).type)"
    command = [sys.executable, "-c", program, chart_folder / "bar-0.png"]
    assert subprocess.check_output(command, env=env | {"HOME": str(tmp_path)}).strip() == b"bar"
    assert list(tmp_path.iterdir()) == []
