"""Crawl sites for their charts, politely and without leaving the public internet."""
