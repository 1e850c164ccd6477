"""What every layer shares: taxonomy, errors, images, tables and vector scenes."""
