"""Generated bar charts of known structure, the models trained on them, and the starter examples."""
