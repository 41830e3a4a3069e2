"""The functions in a spreadsheet."""
