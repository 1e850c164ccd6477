"""From a figure to facts: its vector, types, palette, text and blueprints."""
