"""Second passes, one a module; see `indexer.second_pass`."""
