"""Workbooks and spreadsheet functions, made from the formulas and the sheet definitions."""
