"""The chain from a site to its price and logbook, as the rows of the sheets."""
