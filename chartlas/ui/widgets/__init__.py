"""Parts that several pages use. They all show users' text as text."""
