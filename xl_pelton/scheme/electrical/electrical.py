"""The Electrical sheet."""

from xl_pelton.scheme.model import Input, Section, Sheet, amount

ELECTRICAL = Sheet(
    "Electrical",
    "From the shaft to the consumers.",
    [
        Section(
            "Line",
            [Input("cable_length", "Cable length", amount("m", 0, 100_000), "100 m is a placeholder.", default=100)],
        )
    ],
)
