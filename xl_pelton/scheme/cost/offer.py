"""The Offer sheet, where the seller types the quote's details."""

import numpy as np

from xl_pelton.hydro.ops import Value, say
from xl_pelton.scheme.model import (
    ANY_DATE,
    ANY_TEXT,
    SENTENCE,
    Input,
    Quantity,
    Scope,
    Section,
    Sheet,
    amount,
    choice,
)

FACTS = ("quote_machine", "quote_runner", "quote_water", "quote_output")
DETAILS = Section(
    "Seller, customer and terms",
    [
        Input("seller", "Seller", ANY_TEXT),
        Input("seller_address", "Seller's address and contact", ANY_TEXT, lines=3),
        Input("logo", "Logo for the PDF (PNG or JPEG file)", ANY_TEXT),
        Input("customer_address", "Customer's address", ANY_TEXT, lines=3),
        Input("quote_number", "Quote number", ANY_TEXT),
        Input("quote_date", "Date", ANY_DATE, "Left blank, the PDF takes the day on which it is made."),
        Input("validity", "Valid for", amount("days", 1, 3650, whole=True), default=30),
        Input("terms", "Terms: delivery, payment, warranty", ANY_TEXT, lines=6),
        Input("paper", "Paper", choice("A4", "Letter"), "For the PDF, and for the sheets after a build.", default="A4"),
    ],
)


def _machine(s: Scope) -> Value:
    pelton = say(
        "{:0}-jet Pelton turbine with {:0} buckets; jet diameter {:1} mm", s.jet_count, s.buckets, s.jet_dia_m * 1000
    )
    return np.where(s.is_pelton, pelton, say("Banki (cross-flow) turbine, {:0} mm wide", s.runner_width_m * 1000))


WORDING = Section(
    "Wording of the quote",
    [
        Quantity("quote_machine", "Turbine", SENTENCE, _machine),
        Quantity(
            "quote_runner",
            "Runner",
            SENTENCE,
            lambda s: say(
                "Runner of {:0} mm at {:0} rpm; {} drive, generator at {:0} rpm",
                s.runner_dia_m * 1000,
                s.speed_rpm,
                s.drive_type,
                s.generator_rpm,
            ),
        ),
        Quantity(
            "quote_water",
            "Water",
            SENTENCE,
            lambda s: say("Design flow {:2} l/s at a net head of {:1} m", s.design_flow_m3s * 1000, s.net_head_m),
        ),
        Quantity(
            "quote_output",
            "Output",
            SENTENCE,
            lambda s: say(
                "Output {:2} kW, and an estimated {:0} kWh a year{}",
                s.power_kw,
                s.annual_energy_kwh,
                np.where(s.has_curve, "", " if the flow is constant"),
            ),
        ),
    ],
    when="cost_ok",
    working=True,
)

OFFER = Sheet(
    "Offer", "What the quote says besides the prices. The customer's name is with the site.", [DETAILS, WORDING]
)
