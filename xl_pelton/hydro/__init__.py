"""The formulas, one module a subject. They need numpy only."""
