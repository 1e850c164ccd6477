"""Turns a trained network into the ONNX model that `chartlas.indexer.encoder` runs."""

import io
import warnings

import torch
from chartlas.indexer.encoder import SIDE
from torch import Tensor, nn
from torch.nn import functional

from training.encoder.labels import MEMBERSHIP
from training.encoder.network import Body, Trunk

# Shares of the dot product of two look-alike vectors.
_TYPE_SHARE, _SUBTYPE_SHARE, _SHAPE_SHARE = 0.25, 0.3, 0.45


class Shipped(nn.Module):
    """The whole encoder, with the three outputs of `Encodings`."""

    def __init__(self, trunk: Trunk, body: Body, temperature: float) -> None:
        super().__init__()
        self.trunk, self.body, self.temperature = trunk, body, temperature

    def forward(self, pixels: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        logits, shape = self.body(self.trunk(pixels))
        classes = (logits / self.temperature).softmax(1)
        types, subtypes = classes @ torch.from_numpy(MEMBERSHIP), classes[:, :-1]
        # The dot product of square roots is the overlap of two distributions (Bhattacharyya).
        parts = (
            (types * _TYPE_SHARE).sqrt(),
            (subtypes * _SUBTYPE_SHARE).sqrt(),
            shape * _SHAPE_SHARE**0.5,
        )
        return types, subtypes, functional.normalize(torch.cat(parts, 1))


def to_onnx(network: nn.Module, outputs: list[str]) -> bytes:
    """A model from any number of prepared pictures, named `pixels`, to `outputs`."""
    file = io.BytesIO()
    example = torch.zeros(2, SIDE, SIDE, 3, dtype=torch.uint8)
    with warnings.catch_warnings():
        # The tracing exporter is deprecated, but needs no further package and takes a second.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            network.eval(),
            (example,),
            file,  # type: ignore[arg-type]
            input_names=["pixels"],
            output_names=outputs,
            dynamic_axes={name: {0: "batch"} for name in ("pixels", *outputs)},
            opset_version=17,
            dynamo=False,
        )
    return file.getvalue()
