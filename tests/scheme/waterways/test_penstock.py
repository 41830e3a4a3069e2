"""The pipe that is chosen: it holds, keeps within the loss allowed, and can be bought."""

import numpy as np
import pytest
from fluids.friction import Clamond
from fluids.piping import nearest_pipe

from tests.support import broken, design, example
from xl_pelton.errors import InputError
from xl_pelton.hydro import pipes
from xl_pelton.model.calculation import Calculation
from xl_pelton.project.workbook import project_model
from xl_pelton.scheme.waterways.waterways import WATERWAYS

MODULUS_GPA = {"polyethylene": 1, "PVC": 2.8, "steel": 207, "ductile iron": 170}
ROUGHNESS_MM = {"polyethylene": 0.03, "PVC": 0.03, "steel": 0.1, "ductile iron": 0.05}
ALPINE = {"gross_head": 96, "design_flow": 0.02, "penstock_length": 300}


def sites(count, heads=(3, 900), flows=(0.001, 3)):
    random = np.random.default_rng(13)
    head, flow, slope = (np.exp(random.uniform(*np.log(span), count)) for span in (heads, flows, (1.2, 10)))
    return {"gross_head": head, "design_flow": flow, "penstock_length": head * slope}


def run(inputs, **more):
    return Calculation(project_model(), inputs | more)


def highest_bar(site):
    """Korteweg's wave, and the worse of Michaud's closure in 10 s and Joukowsky's stop of one real jet."""
    modulus = np.vectorize(lambda name: MODULUS_GPA.get(name, np.nan))(site.pipe_material)
    wave = np.sqrt(2.15e6 / (1 + 2.15 / modulus * site.penstock_bore_m / site.penstock_wall_m))
    velocity = site.design_flow_m3s / (np.pi / 4 * site.penstock_bore_m**2)
    blocked = np.nan_to_num(wave * np.minimum(1, (0.05 / site.jet_dia_m) ** 2) / site.jet_count)
    surge = velocity / 9.81 * np.maximum(blocked, np.minimum(wave, 2 * site.penstock_length_m / 10))
    return (site.gross_head_m + surge) * 0.0981


def pipe_loss(flow, bore, length, material, fittings=1):
    velocity = flow / (np.pi / 4 * bore**2)
    factor = Clamond(velocity * bore / 1.306e-6, ROUGHNESS_MM[material] / 1000 / bore)
    return (factor * length / bore + fittings) * velocity**2 / 19.62


@pytest.mark.parametrize("material", ["auto", *MODULUS_GPA])
@pytest.mark.parametrize("given", ["flow", "net head", "power", "power and bore", "net head and size"])
def test_the_wall_holds_unless_no_class_is_stronger(material, given):
    inputs = sites(3000, flows=(0.001, 0.3))
    flow, head = inputs["design_flow"], inputs["gross_head"]
    if "net head" in given:
        inputs["net_head"] = inputs.pop("gross_head")
    if "power" in given:
        inputs["target_power"] = 6 * head * inputs.pop("design_flow")
    if "and" in given:
        inputs[f"penstock_{given.split()[-1]}"] = 0.9 * flow**0.4
    site = run(inputs, penstock_material=material)
    holds = highest_bar(site) <= site.pipe_rating_bar * (1 + 1e-9)
    pvc = np.where(site.penstock_size_m <= 0.09, 20, 25)
    strongest = {"polyethylene": 25, "PVC": pvc, "ductile iron": 100}.get(material, np.inf)
    assert site.design_ok.mean() > 0.95
    assert (holds | (site.pipe_rating_bar == strongest))[site.design_ok].all()
    uniform = site.design_ok & ~site.work_is_mixed
    assert np.allclose(site.peak_pressure_bar[uniform], highest_bar(site)[uniform])


@pytest.mark.parametrize("material", ["auto", "steel", "ductile iron"])
def test_friction_and_fittings_together_keep_within_the_loss_allowed(material):
    inputs = sites(400, flows=(0.001, 1))
    site = run(inputs, penstock_material=material)
    flow, head = inputs["design_flow"], inputs["gross_head"] - site.nozzle_height_m
    loss = np.vectorize(pipe_loss)(flow, site.penstock_bore_m, 0, "steel")
    for bore, length, own in zip(site.pipe_legs_bore_m, site.pipe_legs_length_m, site.pipe_legs_material, strict=True):
        used = own != ""
        if used.any():
            loss[used] += np.vectorize(pipe_loss)(flow[used], bore[used], length[used], own[used], fittings=0)
    assert (loss / head).max() == pytest.approx(0.049, abs=0.001)
    assert head - site.net_head_m == pytest.approx(loss, rel=0.01)


def test_an_ordinary_site_gets_no_complaint_about_its_waterways():
    site = run(sites(2000, (5, 300), (0.002, 0.5)))
    assert [check.name for check in WATERWAYS.checks if (site[check.when] & site.of(check.broken)).any()] == []


def test_no_smaller_size_and_no_lower_class_would_do():
    site = design(**ALPINE, nozzle_height=0)
    assert (site.pipe_material, site.penstock_size_m, site.pipe_rating_bar) == ("polyethylene", 0.16, 16)
    assert pipe_loss(0.02, 0.14 * (1 - 2 / 26), 300, "polyethylene") > 0.05 * 96
    assert "water_hammer" in broken(design(**ALPINE, penstock_size=0.16, penstock_rating=12.5), "failed")


@pytest.mark.parametrize("material", ["polyethylene", "PVC", "steel"])
@pytest.mark.parametrize("key", ["bore", "size"])
def test_typing_the_bore_or_size_that_was_chosen_gives_the_same_pipe(material, key):
    inputs = sites(2000, (5, 150), (0.003, 0.2)) | {"penstock_material": material}
    chosen = run(inputs)
    typed = run(inputs, **{f"penstock_{key}": chosen[f"penstock_{key}_m"]})
    # PVC that is widened to 110 mm may keep the thicker wall of the smaller sizes.
    same = (chosen.penstock_size_m != 0.11) | (material != "PVC")
    for name in ("penstock_size_m", "penstock_bore_m", "penstock_wall_m"):
        assert np.allclose(typed[name][same], chosen[name][same])


@pytest.mark.parametrize(
    ("bore", "outside", "rating"),
    [(0.1146, 0.14, 16), (0.1308, 0.16, 16), (0.35, 0.35 * 26 / 24, 6)],
    ids=["Eisenring's pipe", "Cavel's pipe", "a round figure is no catalogue's"],
)
def test_a_catalogue_bore_gives_that_pipe_even_where_a_lighter_one_would_hold(bore, outside, rating):
    site = design(gross_head=20, design_flow=0.01, penstock_length=50, penstock_bore=bore)
    assert (site.penstock_outside_m, site.pipe_rating_bar) == (pytest.approx(outside), rating)


def test_every_catalogue_size_can_be_typed():
    for material in MODULUS_GPA:
        sizes = pipes.catalogue_sizes(material)
        inputs = {"gross_head": 20, "design_flow": 0.0001, "penstock_length": 50, "penstock_material": material}
        assert run(inputs, penstock_size=sizes).penstock_size_m == pytest.approx(sizes)


@pytest.mark.parametrize(
    ("nominal", "outside", "rating", "least_wall"),
    [(100, 118, 40, 3.0), (150, 170, 64, 4.0), (300, 326, 50, 5.7), (600, 635, 100, 21.9), (1000, 1048, 25, 9.3)],
)
def test_ductile_iron_has_the_walls_of_en_545(nominal, outside, rating, least_wall):
    """The least walls are those of Duktus's table."""
    lining = 4 if nominal <= 300 else 5 if nominal <= 600 else 6
    site = design(**ALPINE, penstock_material="iron", penstock_size=f"{nominal} mm", penstock_rating=rating)
    wall = least_wall + 1.3 + nominal / 1000
    assert site.penstock_outside_m * 1000 == pytest.approx(outside)
    assert site.penstock_wall_m * 1000 == pytest.approx(wall, abs=0.05)
    assert site.penstock_bore_m * 1000 == pytest.approx(outside - 2 * (wall + lining), abs=0.1)


def test_the_check_counts_the_real_jets_and_a_banki_has_none_to_block():
    pipe = {"penstock_bore": 0.1146, "penstock_rating": 14}
    assert "water_hammer" in broken(design(**ALPINE, **pipe, jets=1), "failed")
    two = design(**ALPINE, **pipe)
    assert (two.jet_count, broken(two, "failed")) == (2, set())
    assert design(**ALPINE, **pipe, turbine="banki").blocked_surge_m is None


def test_a_sudden_closure_gives_joukowskys_head_and_can_fail_the_pipe():
    site = example("alpine-10kw", "closing_time=0.1", "penstock_rating=10 bar")
    assert site.surge_head_m == pytest.approx(site.wave_speed_ms * 1.93897 / 9.81, rel=1e-5)
    assert "water_hammer" in broken(site, "failed")


@pytest.mark.parametrize(
    ("typed", "fittings"),
    [({}, 1), ({"other_losses": 0}, 0), ({"other_losses": 0.4}, 0), ({"fittings": 2}, 2), ({"penstock_length": ""}, 0)],
)
def test_the_usual_fittings_count_only_where_the_user_has_not_spoken(typed, fittings):
    assert design(**ALPINE | typed).fittings_used == fittings


def test_a_pipe_too_thin_for_the_power_fails_and_one_far_too_thin_is_refused():
    site = {"gross_head": 100, "penstock_length": 500, "penstock_bore": 0.1, "efficiency": 0.7, "nozzle_height": 0}
    flows = np.linspace(0.005, 0.04, 200)
    most = max(9.81 * 0.7 * flow * (100 - pipe_loss(flow, 0.1, 500, "polyethylene")) for flow in flows)
    assert design(**site, target_power=0.97 * most).power_kw == pytest.approx(0.97 * most, rel=0.005)
    short = design(**site, target_power=1.2 * most)
    assert (short.power_kw, "power_reached" in broken(short, "failed")) == (pytest.approx(most, rel=0.005), True)
    with pytest.raises(InputError, match="No flow gives"):
        design(**site, target_power=2 * most)


@pytest.mark.parametrize(("flow", "length"), [(0.001, 2300), (0.01, 1200), (0.03, 900)])
def test_steel_starts_at_the_bottom_and_grows_with_the_head(flow, length):
    heads = np.arange(120.0, 420)
    site = run({"gross_head": heads, "design_flow": flow, "penstock_length": length})
    steel = site.work_metal_length_m / length
    assert (steel[0], steel[-1] > 0.4) == (0, True)
    price = 6.7 * site.work_plastic_mass_kg + 5.1 * site.work_metal_mass_kg
    same_size = np.diff(site.plastic_outside_m) == 0
    assert (price[1:] / price[:-1])[same_size].max() < 1.12


def test_one_metre_of_head_does_not_double_the_price():
    price = run({"gross_head": np.arange(225.0, 260), "design_flow": 0.001, "penstock_length": 2300}).total_price
    assert (price[1:] / price[:-1]).max() < 1.1


def test_the_list_says_what_to_buy():
    site = design(gross_head=238, design_flow=0.001, penstock_length=2300)
    *_, plastic, steel = site.results()["pipe_legs"]
    assert (plastic["text"], steel["text"]) == ("polyethylene, 75 mm, PN 25", "steel, DN 65, 3 mm wall")
    assert site.pipe_to_buy == "polyethylene, 75 mm, then steel, DN 65"


def test_a_pipe_that_is_typed_is_one_pipe_all_the_way_down():
    site = design(**ALPINE, penstock_material="polyethylene", penstock_bore=0.1146, penstock_rating=16)
    assert [(leg["to_m"], leg["bore_m"], leg["size_m"]) for leg in site.results()["pipe_legs"]] == [(300, 0.1146, 0.14)]


@pytest.mark.parametrize(("size", "ratio"), [(0.09, 21), (0.11, 26)])
def test_pvc_up_to_90_mm_is_a_class_thicker(size, ratio):
    site = design(**ALPINE | {"design_flow": 0.003}, penstock_material="PVC", penstock_size=size, penstock_rating=10)
    assert site.penstock_wall_m == pytest.approx(size / ratio)


@pytest.mark.parametrize("inches", [1, 1.25, 1.5, 2, 3, 4, 12])
@pytest.mark.parametrize("material", ["PVC", "polyethylene"])
def test_us_pipe_is_typed_by_its_nominal_size(inches, material):
    inputs = {"gross_head": 20, "design_flow": 0.0002, "penstock_length": 50, "penstock_material": material}
    site = design(**inputs, units="US", penstock_size=f"{inches} in")
    _, bore, outside, _ = nearest_pipe(NPS=inches, schedule="40D1785")
    assert site.penstock_outside_m == pytest.approx(outside, abs=1e-5)
    assert site.pipe_to_buy.startswith(f"{material}, {inches} in")
    assert material != "PVC" or site.penstock_bore_m == pytest.approx(bore, abs=1e-5)


def test_us_polyethylene_is_sold_by_its_ratio():
    site = design(**ALPINE, units="US", penstock_size="6 in", penstock_rating="200 psi")
    assert (site.pipe_to_buy, site.penstock_wall_m) == (
        "polyethylene, 6 in IPS, DR 11",
        pytest.approx(0.16828 / 11, rel=1e-3),
    )


@pytest.mark.parametrize("pipe", ["bore", "size"])
def test_a_pipe_with_no_flow_gets_about_the_most_that_the_limits_allow(pipe):
    inputs = sites(1000, (5, 150), (0.001, 0.1))
    inputs[f"penstock_{pipe}"] = 0.9 * inputs.pop("design_flow") ** 0.4
    site = run(inputs, penstock_material="polyethylene")
    lost = site.pipe_loss_m / (inputs["gross_head"] - site.nozzle_height_m)
    assert site.design_ok.all()
    assert lost.max() < 0.2
    assert site.pipe_velocity_ms.max() < 5.001
    assert ((lost > 0.16) | (site.pipe_velocity_ms > 4.7) | (site.pipe_rating_bar == 25)).all()


def test_a_pipe_takes_no_more_than_its_wall_holds():
    pipe = {"gross_head": 60, "penstock_length": 300, "penstock_size": 0.11, "jets": 1}
    weak, strong = design(**pipe, penstock_rating=8), design(**pipe, penstock_rating=16)
    assert (broken(weak, "failed"), weak.peak_pressure_bar) == (set(), pytest.approx(8, rel=0.01))
    assert weak.design_flow_m3s < strong.design_flow_m3s


def test_a_pipe_takes_no_more_than_the_stream_gives():
    pipe = {"gross_head": 60, "penstock_length": 300, "penstock_bore": 0.1, "residual_flow": 0.001}
    assert design(**pipe, minimum_flow=0.005).design_flow_m3s == pytest.approx(0.004)
    ample = design(**pipe, minimum_flow=0.5)
    assert pipe_loss(ample.design_flow_m3s, 0.1, 300, "polyethylene") == pytest.approx(0.185 * 60, rel=0.03)


def test_irons_class_is_for_the_surge_in_the_size_that_is_bought():
    site = design(gross_head=485, design_flow=0.0356, penstock_length=3750, penstock_material="ductile iron")
    joukowsky_m = 1400 * 0.0356 / (np.pi / 4 * site.penstock_bore_m**2) / 9.81
    assert 0.0981 * (485 + joukowsky_m) < site.pipe_rating_bar == 64


def test_a_closing_time_is_never_shown_shorter_than_it_is_typed():
    site = design(gross_head=34, design_flow=0.86, penstock_length=100, closing_time=2.34)
    assert site.least_closing_time_s == pytest.approx(2.4)
