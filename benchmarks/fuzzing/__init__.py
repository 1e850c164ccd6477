"""Mutation fuzzing of the parsers that Chartlas has of its own."""
