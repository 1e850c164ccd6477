"""An int8 version of an exported model."""

from pathlib import Path

import onnx
from onnxruntime import quantization

from training.encoder.corpus.dice import Array


class _Examples(quantization.CalibrationDataReader):
    def __init__(self, pixels: list[Array]) -> None:
        self._remaining = iter(pixels)

    def get_next(self) -> dict[str, Array] | None:
        return next(({"pixels": one[None]} for one in self._remaining), None)


def quantize(source: Path, target: Path, examples: list[Array]) -> None:
    """Quantize the backbone. The heads are cheap, and stay in floats."""
    graph = onnx.load(source).graph
    backbone = [
        node.name
        for node in graph.node
        if node.op_type in ("Conv", "Clip", "Add") and "layout" not in node.name
    ]
    quantization.quantize_static(
        source,
        target,
        _Examples(examples),
        nodes_to_quantize=backbone,
        per_channel=True,
        # Processors without VNNI add pairs of products in 16 bits, which 8-bit weights overflow.
        reduce_range=True,
        activation_type=quantization.QuantType.QUInt8,
    )
