"""Proportion infographics as plain values: statements, and examples with their elements."""
