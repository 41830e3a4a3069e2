"""What is printed: the summary, the quote and the drawings."""
