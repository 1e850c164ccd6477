"""The seeded synthetic corpus that the encoder learns from."""
