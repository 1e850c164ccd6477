"""One colour for each chart type, the same in every view and report.

They are of middle lightness, so they show on light and dark pages, and neighbours in the atlas's
default order differ in lightness as well as hue.
"""

TYPE_COLORS: dict[str, str] = {
    "point": "#e5566d",
    "line": "#f08c3a",
    "area": "#d9b526",
    "bar": "#4fa84f",
    "circle": "#22bfae",
    "map": "#2f8fd0",
    "matrix": "#8fa8f5",
    "table": "#7c62d9",
    "text": "#cf7fe0",
    "diagram": "#a8795a",
    "network": "#f291b7",
    "other": "#8b909a",
}
