"""Infographics from statements, by retrieving examples and adapting them (Qian et al., 2020)."""
