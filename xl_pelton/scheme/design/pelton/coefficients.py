"""The coefficients of the Pelton methods, each of which can be overruled."""

import numpy as np

from xl_pelton.hydro import buckets, pelton
from xl_pelton.hydro.ops import Value, pick
from xl_pelton.hydro.tables import table
from xl_pelton.model.rows import Input, Scope, Section, amount
from xl_pelton.scheme.design.pelton.layout_choice import of_method


def _width_ratio(s: Scope) -> Value:
    fixed = of_method(s, "width_ratio")
    return np.where(fixed > 0, fixed, pick(table("jet_widths")["ratio"], s.jet_count))


COEFFICIENTS = Section(
    "Pelton coefficients: left blank, those of the method",
    [
        Input(
            "nozzle_coefficient",
            "Nozzle coefficient kc",
            pelton.NozzleCoefficient,
            default=lambda s: of_method(s, "kc"),
            used="kc",
            when="site_ok",
        ),
        Input(
            "speed_coefficient",
            "Speed coefficient ku",
            pelton.SpeedCoefficient,
            default=lambda s: of_method(s, "ku") * np.where(of_method(s, "ku_on_jet") == 1, s.kc, 1),
            used="ku",
            when="site_ok",
        ),
        Input(
            "width_ratio", "Bucket width over jet diameter", buckets.WidthRatio, default=_width_ratio, when="is_pelton"
        ),
        Input(
            "first_jet_ratio",
            "Jet ratio aimed at",
            amount("", 5, 50),
            "It sets the speed in the methods large and fitted.",
            default=lambda s: np.where(
                s.is_large,
                pelton.lecture_jet_ratio(s.work_least_head_m),
                pelton.fitted_jet_ratio(s.work_least_head_m),
            ),
            when="site_ok",
        ),
        Input(
            "first_specific_speed",
            "Specific speed aimed at",
            amount("", 1, 150),
            "It sets the speed in the method mini: 85.49 / H^0.245.",
            default=lambda s: pelton.best_specific_speed(s.work_least_head_m),
            when="site_ok",
        ),
        Input(
            "orifice_ratio",
            "Orifice bore over jet diameter",
            buckets.OrificeRatio,
            "1.05 for a well-rounded nozzle.",
            default=buckets.ORIFICE_RATIO,
        ),
        Input("efflux", "Efflux coefficient μ", buckets.Efflux, default=buckets.EFFLUX_COEFFICIENT),
        Input("nozzle_angle", "Nozzle angle α", buckets.NozzleAngle, default=buckets.NOZZLE_ANGLE),
        Input("outlet_angle", "Outlet angle of the bucket", pelton.OutletAngle, default=pelton.OUTLET_ANGLE),
        Input("bucket_friction", "Bucket friction factor", pelton.BucketFriction, default=1),
    ],
)
