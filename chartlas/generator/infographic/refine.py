"""The MCMC-like search: small changes of size and position, kept or dropped by the scorer."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

from chartlas.generator.infographic import rules
from chartlas.generator.infographic.fit import Limits
from chartlas.generator.infographic.layout import Adjustments, Flow, Knob
from chartlas.generator.infographic.scorer import default_scorer

_STEPS = 240
_PATIENCE = 60
_WORTHWHILE = 0.02

_SPREAD = {"size": 0.06, "measure": 0.14, "gap-x": 0.12, "gap-y": 0.12}
# What it costs to stray from the draft: the result should still look like its example.
_LOYALTY = {"size": 14.0, "measure": 2.0, "gap-x": 8.0, "gap-y": 8.0}
_NEAR_MISS = 3.0
# The scorer knows nothing of being seen from the back of a room.
_SMALLER = 5.0
_TEMPERATURE = 0.1


def propose(current: Adjustments, allowed: Limits, rng: random.Random) -> dict[Knob, float]:
    """Resizes one element, rewraps one, or moves one by changing the gap before it."""
    knob = rng.choice(list(allowed))
    low, high = allowed[knob]
    value = current[knob] * math.exp(rng.gauss(0, _SPREAD[knob[0]]))
    return {**current, knob: min(high, max(low, value))}


def refine(
    flows: Sequence[Flow], start: Adjustments, allowed: Limits, rng: random.Random
) -> Adjustments:
    """The best adjustments met on a walk from `start` that never breaks a hard rule."""
    scorer = default_scorer()

    def quality(adjustments: Adjustments) -> float:
        layouts = [flow.layout(adjustments) for flow in flows]
        if any(map(rules.faults, layouts)):
            return -math.inf
        judged = sum(scorer.score(a) - _NEAR_MISS * len(rules.near_misses(a)) for a in layouts)
        strayed = sum(_LOYALTY[k[0]] * math.log(v / start[k]) ** 2 for k, v in adjustments.items())
        shrunk = sum(
            max(0.0, math.log(start[k] / v)) for k, v in adjustments.items() if k[0] == "size"
        )
        return judged / len(layouts) - strayed - _SMALLER * shrunk

    current = best = start
    level = top = quality(start)
    improved_at = 0
    for step in range(max(_STEPS // 4, _STEPS // len(flows))):
        if step - improved_at > _PATIENCE:
            break
        candidate = propose(current, allowed, rng)
        found = quality(candidate) if candidate != current else level
        if rng.random() < math.exp(min(0.0, found - level) / _TEMPERATURE):
            current, level = candidate, found
            if level > top:
                improved_at = step if level > top + _WORTHWHILE else improved_at
                best, top = current, level
    return best
