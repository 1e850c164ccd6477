"""Native Office charts, drawn from the data that is cached in them."""
