"""The Summary sheet, which gathers from every stage."""

from xl_pelton.scheme.caution import CAUTION
from xl_pelton.scheme.model import SENTENCE, WORD, Echo, Field, Grid, Section, Sheet, Text

CHECKS_SHOWN = 6


def _of_check(column: str) -> str:
    return f'IF(@rank>COUNT(checks_order),"",INDEX(checks_{column},MATCH(SMALL(checks_order,@rank),checks_order,0)))'


HEADLINES = [
    Section(
        "Turbine",
        [
            Echo("turbine_type"),
            Echo("power_kw"),
            Echo("net_head_m"),
            Echo("design_flow_m3s"),
            Echo("runner_dia_m"),
            Echo("speed_rpm"),
            Echo("drive_type"),
            Echo("jet_count", "Jets (Pelton)"),
            Echo("jet_dia_m", "Jet diameter (Pelton)"),
            Echo("buckets", "Buckets (Pelton)"),
            Echo("nozzle_width_m", "Nozzle width (Banki)"),
            Echo("penstock_bore_m", "Penstock bore"),
        ],
    ),
    Section(
        "Energy and price",
        [
            Echo("annual_energy_kwh", note=lambda s: s.energy_basis),
            Echo("total_price"),
            Echo("unconfirmed_share"),
            Echo("cost_per_kwh"),
        ],
    ),
]

ATTENTION = Grid(
    "attention",
    "Checks that need attention",
    [
        Field("status", "", WORD, _of_check("status")),
        Field("advice", "", SENTENCE, _of_check("advice"), span=6),
        Field("rank", "", digits=0, helper=True),
    ],
    [{"rank": rank} for rank in range(1, CHECKS_SHOWN + 1)],
    lines=2,
    style="open",
)

SUMMARY = Sheet(
    "Summary",
    "Start on the Site sheet. Every result is a live formula.",
    [
        Text('name&IF(customer="","",IF(name="","For ",", for ")&customer)', name="summary_title", style="heading"),
        *HEADLINES,
        Section("Checks", [Echo("failed_checks", note="The Checks sheet lists them all."), Echo("warning_checks")]),
        ATTENTION,
        CAUTION,
    ],
)
