"""The loads on a Pelton's buckets."""

from xl_pelton.hydro import mechanics
from xl_pelton.hydro.ops import Value, look_up
from xl_pelton.scheme.model import Input, Quantity, Scope, Section, amount

BUCKET_SOLIDITY = 0.35  # metal's share of the box around a bucket, stem included


def _bucket_mass(s: Scope) -> Value:
    density = look_up(mechanics.CASTINGS["name"], s.casting_used, mechanics.CASTINGS["density_kg_m3"])
    return BUCKET_SOLIDITY * s.bucket_width_m * s.bucket_length_m * s.bucket_depth_m * density


LOADS = Section(
    "Pelton: loads on a bucket",
    [
        Quantity(
            "jet_force_n",
            "Jet force, runner standing",
            "N",
            lambda s: mechanics.jet_force(s.design_flow_m3s / s.jet_count, s.jet_velocity_ms),
            symbol="F",
        ),
        Quantity("test_load_kg", "Static test load", "kg", lambda s: mechanics.bucket_test_load(s.jet_force_n)),
        Input(
            "casting",
            "Bucket material",
            mechanics.Casting,
            "For stress and mass. The Cost sheet has its own choice of runner.",
            default="stainless steel",
        ),
        Quantity(
            "allowable_stress_mpa",
            "Allowable stress",
            "N/mm²",
            lambda s: mechanics.allowable_stress(s.casting_used),
            symbol="σ",
        ),
        Input(
            "bucket_mass",
            "Mass of one bucket",
            amount("kg", 0.0001, 1e6),
            "Our rough estimate. Weigh one.",
            default=_bucket_mass,
            when="is_pelton",
        ),
        Quantity(
            "centrifugal_force_n",
            "Centrifugal force at runaway",
            "N",
            lambda s: mechanics.centrifugal_force(s.bucket_mass_used, s.runner_dia_m, s.runaway_speed_rpm),
        ),
    ],
    when="is_pelton",
)
