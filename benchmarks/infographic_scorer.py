"""How often the layout scorer puts perturbed pairs in order, on examples that it never saw.

python -m benchmarks.infographic_scorer
"""

import random

from chartlas.generator.infographic.scorer import default_scorer
from training.infographic import pairs


def accuracy(made: list[pairs.Pair]) -> float:
    score = default_scorer().score_tree
    return sum(score(better) > score(worse) for better, worse in made) / len(made)


def main() -> None:
    rng, unseen = random.Random(1), pairs.split()[1]
    sources = pairs.originals(unseen, rng, others=0)
    print(f"{len(sources)} unseen examples, 2,000 pairs of each kind")
    for name, perturb in (("one box", pairs.box_change), ("reflowed", pairs.flow_change)):
        made = pairs.pairs(sources, perturb, 2000, rng)
        print(
            f"{name}: {accuracy(made):.1%} (original against perturbed {accuracy(made[::2]):.1%}, "
            f"less against more {accuracy(made[1::2]):.1%})"
        )


if __name__ == "__main__":
    main()
