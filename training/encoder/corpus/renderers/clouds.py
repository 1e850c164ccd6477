"""Tightly packed word clouds, from the wordcloud package."""

import cv2
import numpy as np
from matplotlib import font_manager
from wordcloud import WordCloud

from training.encoder.corpus import supplies, words
from training.encoder.corpus.dice import Array, Dice
from training.encoder.corpus.geometry import blob
from training.encoder.corpus.look import css, random_look
from training.encoder.corpus.sample import Sample


def chart(dice: Dice) -> Sample:
    look, width, height = random_look(dice), dice.randint(220, 320), dice.randint(150, 220)
    outside: Array = np.zeros((height, width), np.uint8)
    if dice.chance(0.5):
        outline = blob(dice, 0.5, 0.5, 0.55, dice.uniform(1.2, 4)) * (width, height)
        outside = 255 - cv2.fillPoly(outside, [outline.astype(np.int32)], 255)
    font = font_manager.FontProperties(
        [supplies.font_family(dice)], weight=dice.pick("normal", "bold")
    )
    cloud = WordCloud(
        font_path=str(font_manager.findfont(font)),
        mask=outside,
        scale=1.5,
        font_step=2,
        max_font_size=dice.count(26, 70),
        prefer_horizontal=dice.pick(1, 0.9, 0.6),
        background_color=css(look.paper),
        color_func=lambda *_, **__: css(dice.choice(look.palette)),
        random_state=dice,
    )
    counts = {words.word(dice): dice.paretovariate(1.2) for _ in range(dice.count(30, 160))}
    return Sample(cloud.generate_from_frequencies(counts).to_image(), {"word cloud": 1})
