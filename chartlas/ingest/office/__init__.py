"""Pictures, charts and drawings in PowerPoint and Word files."""
