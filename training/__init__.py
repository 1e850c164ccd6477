"""Synthetic data and training for the models in chartlas/assets. Not part of the wheel."""
