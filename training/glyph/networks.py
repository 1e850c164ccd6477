"""The centre finder and the polar network. Dense convolutions train fastest on a CPU."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.glyph.renderings import MAPS


def _block(inputs: int, outputs: int, stride: int = 1, dilation: int = 1) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, 3, stride, dilation, dilation, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


def _stem(outputs: int, stride: tuple[int, int], padding: tuple[int, int]) -> nn.Sequential:
    size = (stride[0] + 2 * padding[0], stride[1] + 2 * padding[1])
    convolution = nn.Conv2d(4, outputs, size, stride, padding, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


def _features(contrast: Tensor) -> Tensor:
    """Channels first. The fourth says "ink here" as loudly for pale marks as for dark ones."""
    colors = contrast.float() / 64
    red, green, blue = colors.abs().unbind(3)
    ink = (torch.maximum(torch.maximum(red, green), blue) * 5).clamp(max=1.0)
    return torch.cat((colors, ink[..., None]), 3).permute(0, 3, 1, 2)


def _doubled(features: Tensor) -> Tensor:
    doubled: Tensor = functional.interpolate(features, scale_factor=2.0)
    return doubled


class Finder(nn.Module):
    """As in CenterNet, each cell gives a centre's logit, its offset in cells and the log radius."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(_stem(16, (2, 2), (1, 1)), _block(16, 24, 2))
        self.down = _block(24, 48, 2)
        self.wide = nn.ModuleList(_block(48, 48, dilation=step) for step in (1, 2, 3, 1))
        self.up = nn.Conv2d(48, 24, 1)
        self.merge = _block(24, 24)
        self.head = nn.Conv2d(24, 4, 1)
        self.head.weight.data *= 0.1
        self.head.bias = nn.Parameter(torch.tensor([-4.0, 0.0, 0.0, 3.4]))

    def forward(self, contrast: Tensor) -> Tensor:
        fine = self.fine(_features(contrast))
        coarse = self.down(fine)
        for block in self.wide:
            coarse = coarse + block(coarse)
        answer: Tensor = self.head(self.merge(fine + _doubled(self.up(coarse))))
        return answer


class _AroundTheRing(nn.Module):
    """Tells each cell what else lies at its radius: one pin makes a whole arc a box plot."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.mix = nn.Sequential(
            nn.Conv2d(2 * width, width, (5, 1), padding=(2, 0), bias=False),
            nn.BatchNorm2d(width),
            nn.ReLU(),
            nn.Conv2d(width, width, (3, 1), padding=(2, 0), dilation=(2, 1)),
        )

    def forward(self, features: Tensor) -> Tensor:
        rings = torch.cat((features.mean(3, keepdim=True), features.amax(3, keepdim=True)), 1)
        told: Tensor = features + self.mix(rings)
        return told


class Reader(nn.Module):
    """For each cell of the polar view, a logit for each kind of layer. Several may be true."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = _stem(24, (2, 4), (1, 1))
        self.halve = _block(24, 40, 2)
        self.rows = nn.Parameter(torch.zeros(1, 40, 24, 1))
        self.middle = _block(40, 40)
        self.down = _block(40, 64, 2)
        self.wide = nn.ModuleList(_block(64, 64, dilation=step) for step in (1, 2))
        self.rings = nn.ModuleList(_AroundTheRing(64) for _ in self.wide)
        self.up = nn.Conv2d(64, 40, 1)
        self.merge = _block(40, 48)
        self.head = nn.Conv2d(48, 4 * len(MAPS), 1)
        self.head.bias = nn.Parameter(torch.full((4 * len(MAPS),), -3.5))
        self.edges = nn.Conv2d(24, len(MAPS), 1, bias=False)

    def forward(self, contrast: Tensor) -> Tensor:
        fine = self.stem(_features(contrast))
        middle = self.halve(fine) + self.rows
        middle = middle + self.middle(middle)
        coarse = self.down(middle)
        for block, ring in zip(self.wide, self.rings, strict=True):
            coarse = ring(coarse + block(coarse))
        merged = self.merge(middle + _doubled(self.up(coarse)))
        logits: Tensor = functional.pixel_shuffle(self.head(merged), 2) + self.edges(fine)
        return logits
