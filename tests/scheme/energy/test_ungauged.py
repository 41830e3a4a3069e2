import numpy as np
import pytest

import xl_pelton as xp
from tests.support import broken

# The example of the Civil Works Guidelines.
SOLU_KHOLA = {"site_catchment": "330 km2", "low_catchment": "308.5 km2", "monsoon_wetness": "1500 mm"}
SOLU_FLOWS = [3.88, 3.30, 3.00, 3.17, 4.37, 15.17, 43.86, 52.45, 40.07, 17.59, 8.06, 5.24]
REGION_3 = np.array([2.71, 1.88, 1.38, 1, 1.88, 3.13, 13.54, 25, 20.83, 10.42, 5, 3.75])
RAIN = {"site_catchment": "10 km2", "rainfall": "1000 mm", "mean_temperature": 10, "flow_pattern": [1] * 6 + [3] * 6}


def test_solu_kholas_twelve_flows():
    site = xp.design(net_head=200, **SOLU_KHOLA)
    assert site.monthly_flow == pytest.approx(SOLU_FLOWS, rel=0.005)
    assert xp.wecs_flow(np.arange(1, 13), 330, 1500, 308.5) == pytest.approx(SOLU_FLOWS, rel=0.005)
    assert "WECS/DHM" in site.energy_basis
    assert "small_catchment" not in broken(site)
    assert "small_catchment" in broken(xp.design(net_head=200, site_catchment="20 km2", monsoon_wetness="1500 mm"))


@pytest.mark.parametrize(
    ("month", "day", "ratio"), [("March", 15, 1.38), (3, 30, 1.19), ("dec", 30, 3.23), ("January", 5, 2.71 + 1.04 / 3)]
)
def test_one_gauging_gives_the_regions_hydrograph(month, day, ratio):
    site = xp.design(
        net_head=90, mip_region=3, gauging_month=month, gauging_day=day, container_volume="200 l", container_time=10
    )
    assert site.monthly_flow == pytest.approx(0.02 / ratio * REGION_3)
    assert "MIP" in site.energy_basis


def test_rainfall_less_turcs_evaporation_is_spread_by_the_pattern():
    # At 10 °C, L is 600 mm, and 1000 / √(0.9 + 2.7778) = 521.44 mm evaporate.
    mean = 0.47856 * 10e6 / (365 * 86400)
    site = xp.design(net_head=90, **RAIN)
    assert site.monthly_flow == pytest.approx([mean / 2] * 6 + [mean * 1.5] * 6, rel=1e-4)
    assert "rainfall" in site.energy_basis
    assert xp.rainfall_flow(10, 180, 10) == 0


def test_typed_flows_come_before_an_estimate():
    site = xp.design(net_head=90, **RAIN, months=[0.02] * 12)
    assert site.monthly_flow == [0.02] * 12
    assert "twelve monthly flows" in site.energy_basis


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"mip_region": 3, "dry_season_flow": 0.02}, "month of the gauging"),
        ({"mip_region": 3, "dry_season_flow": 0.02, "gauging_month": "July"}, "November, December"),
        (SOLU_KHOLA | {"site_catchment": 330, "low_catchment": None}, "1 ha or more"),
        (SOLU_KHOLA | {"low_catchment": "400 km2"}, "its low part"),
        (RAIN | {"rainfall": 1000}, "0.05 to 15 m"),
        (RAIN | {"flow_pattern": [0] * 12}, "seasonal pattern"),
        (RAIN | {"mean_temperature": None}, "mean temperature"),
    ],
)
def test_an_estimate_that_lacks_an_input_is_refused(inputs, words):
    with pytest.raises(ValueError, match=words):
        xp.design(net_head=90, design_flow=0.04, **inputs)
