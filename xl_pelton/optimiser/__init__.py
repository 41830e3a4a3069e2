"""Finds the best scheme for a stream: what may be chosen, the search, and its result."""
