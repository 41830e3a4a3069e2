"""The editions of a workbook, and how their files end."""

SUFFIXES = {"plain": ".xlsx", "xlwings": ".xlsm", "lambda": ".xlsx"}
