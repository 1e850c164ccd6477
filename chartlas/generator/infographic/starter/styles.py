"""The typefaces and colours of the starter examples, named for how they feel."""

from chartlas.generator.infographic.starter.kit import Style

# On light paper.
AZURE = Style("Inter", "Inter", "#14213d", "#1d5fe0", "#dde5f3")
BERRY = Style("Poppins", "Poppins", "#2d1b33", "#c2185b", "#f3d6e2")
BRICK = Style("Roboto Slab", "Roboto Slab", "#33261f", "#b8431f", "#ead9c6")
CLAY = Style("Fraunces", "Inter", "#35261f", "#b4492a", "#ebd6c3")
FERN = Style("Fraunces", "Nunito", "#1e3328", "#2a7249", "#d3e2cf")
GRAPE = Style("Poppins", "Poppins", "#221a45", "#6236d9", "#e2dcf7")
LAGOON = Style("Nunito", "Nunito", "#123a41", "#08787f", "#cbe7e5")
LEDGER = Style("Fraunces", "Gelasio", "#1f2430", "#1f3a68", "#dcd8cc")
NOTEBOOK = Style("Caveat", "Nunito", "#2c2a35", "#cc3a2f", "#e9dfc8")
PRESS = Style("Oswald", "Inter", "#1a1a1a", "#cf1f2e", "#e0dedb")
SWISS = Style("Inter", "Inter", "#111111", "#111111", "#e3e3e3")
TEAL = Style("Space Grotesk", "Inter", "#16302e", "#0b7a6b", "#d5e8e3")

# On dark paper.
AMBER = Style("Poppins", "Poppins", "#f2f4fa", "#ffc145", "#3a4a75")
AURORA = Style("Space Grotesk", "Space Grotesk", "#e9edf7", "#38e1c6", "#2d385a", "#5b9dff")
BLUSH = Style("Fraunces", "Inter", "#fbeff2", "#ff9e9e", "#5a2f52")
GILT = Style("Fraunces", "Fraunces", "#f5efdf", "#e8c170", "#3f6657")
ICE = Style("Oswald", "Inter", "#e8f3fb", "#6fd0ff", "#2b5774")
LIME = Style("Space Grotesk", "Space Grotesk", "#f1f1ee", "#c8f04a", "#3a3d42")
TANGERINE = Style("Anton", "Inter", "#f6f1ea", "#ff7a3d", "#3d3a40")

# On strong colour.
COBALT = Style("Poppins", "Poppins", "#ffffff", "#ffffff", "#5478e6")
POSTER = Style("Anton", "Space Grotesk", "#17161a", "#17161a", "#fff0b3")
TOMATO = Style("Anton", "Poppins", "#ffffff", "#ffe9b8", "#dd6a55")
