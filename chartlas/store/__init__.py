"""A library on disk. DuckDB is the truth; the FAISS indexes are derived from it."""
