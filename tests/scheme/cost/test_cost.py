import re

import numpy as np
import pytest

from tests.engines import differences_from_python, typed_into_libreoffice
from tests.hand_priced import hand_total
from tests.support import broken, design, example
from xl_pelton.hydro.mechanics import CASTINGS
from xl_pelton.model.calculation import Calculation
from xl_pelton.project.load import open_site
from xl_pelton.project.workbook import CHECKS, project_model
from xl_pelton.scheme.cost.bill_lines import LINE_KEYS


def line(site, key, field="unit_cost"):
    return site[f"lines_{field}[{LINE_KEYS.index(key)}]"]


def billed(site):
    return {key for key in LINE_KEYS if line(site, key, "amount")}


@pytest.mark.parametrize("name", ["alpine-10kw", "thresher"])
def test_the_total_is_the_sum_worked_out_by_hand(name):
    assert example(name).total_price == hand_total(name)
    assert example(name, "margin=0.3", "discount=5 %", "tax=8.1 %").total_price == hand_total(
        name, "0.3", "0.05", "0.081"
    )


def test_a_plant_beyond_the_rates_is_told_so_once():
    site = example("jostedal")
    assert line(site, "controller", "basis") == "NO PRICE"
    assert sum("12 MW" in check["message"] for check in site.checks) == 1
    assert site.quote_caution.endswith("NO PRICE. A plant above 12 MW is beyond our default rates.")
    assert (site.cost_per_kwh, site.price_shown, site.budget_high) == (None, None, None)


def test_lines_can_be_left_out_and_overruled():
    plain = ["contingency=0", "margin=0", "escalation=1", "scope=turbine", "lines.labour.include=no"]
    typed = ["lines.casing.quantity=40", "prices.casing=5", "lines.nozzles.rate=300", "prices.bearing_50=100"]
    more = [
        "lines.manifold.price=250",
        "lines.shaft.quantity=3",
        "lines.transport.price=70",
        "lines.transport.include=yes",
    ]
    site = example("alpine-10kw", *plain, *typed, *more)
    assert site.total_price == 21 * 96 + line(site, "disc", "count") * 25 + 2 * 300 + 40 * 5 + 3 * 20 + 2 * 100 + 320
    assert site.unconfirmed_share == pytest.approx(1 - 1320 / site.total_price)
    assert "machining, assembly and testing; drive; generator;" in site.quote_excluded
    assert "permits; installation" in site.quote_excluded


WORKSHOP = ["gross_head=120", "design_flow=30 l/s", "scope=generating set", "currency=USD", "margin=0", "contingency=0"]


def test_a_price_is_for_the_whole_line_and_the_same_figure_as_a_rate_warns():
    priced = open_site(None, [*WORKSHOP, "lines.runner.price=2500", "lines.generator.price=4000"])
    assert [line(priced, key, "amount") for key in ("runner", "generator")] == [2500, 4000]
    assert "unusual_rate" not in broken(priced)
    slip = open_site(None, [*WORKSHOP, "lines.runner.rate=2500"])
    assert "per bucket" in next(check["message"] for check in slip.checks if check["name"] == "unusual_rate")


@pytest.mark.parametrize(
    ("typed", "warns"),
    [
        ("prices.casing=51", True),
        ("prices.casing=49", False),
        ("prices.casing=1.9", True),
        ("prices.concrete=9000", True),
        ("lines.casing.rate=0", False),
    ],
)
def test_a_rate_five_times_off_warns_wherever_it_is_typed(typed, warns):
    assert ("unusual_rate" in broken(example("alpine-10kw", typed))) == warns


def test_a_unit_rate_builds_up_each_structure():
    rates = "prices.concrete=200", "prices.excavation=15", "prices.diversion=700"
    site = example("alpine-10kw", *rates, "channel_length=300", "dam_height=2")
    for key in ("weir", "channel", "forebay"):
        volumes = site[f"{key}_concrete_m3"], site[f"{key}_excavation_m3"]
        assert line(site, key, "cost") == pytest.approx(np.dot(volumes, (200, 15)) + 700 * (key == "weir"))
        assert (line(site, key, "basis"), line(site, key, "unconfirmed")) == ("your rate", 0)


def test_a_lot_that_is_priced_or_left_out_leaves_the_allowance():
    plain, asked = example("alpine-10kw"), example("alpine-10kw", "lines.survey.include=yes")
    assert asked.total_price == pytest.approx(plain.total_price, abs=0.02)
    assert line(asked, "survey", "cost") == pytest.approx(0.3 * line(plain, "allowance", "cost"))
    for typed in ("lines.survey.price=900", "prices.survey=900", "lines.survey.include=no"):
        assert line(example("alpine-10kw", typed), "allowance") == pytest.approx(line(asked, "allowance"))
    assert "transport" in example("alpine-10kw", "lines.allowance.include=no").quote_excluded


MIXED = ["gross_head=260", "design_flow=0.01", "penstock_length=2300"]


def test_each_material_of_a_pipe_takes_its_own_rate():
    site = open_site(None, [*MIXED, "prices.polyethylene_pipe=4", "prices.steel_pipe=2"])
    legs = site.results()["pipe_legs"]
    assert {leg["material"] for leg in legs} == {"polyethylene", "steel"}
    by_legs = sum(leg["mass_kg"] * (2 if leg["material"] == "steel" else 4) for leg in legs)
    assert line(site, "penstock", "cost") + line(site, "upper_penstock", "cost") == pytest.approx(by_legs, rel=1e-3)


def test_a_rate_for_a_released_line_covers_what_it_always_did():
    site = open_site(
        None, [*MIXED, "households=50", *(f"lines.{key}.rate=9" for key in ("penstock", "trench", "distribution"))]
    )
    assert line(site, "penstock", "cost") == 9 * 2300
    assert not billed(site) & {"upper_penstock", "anchors", "connections"}
    assert "anchor" not in site.quote_excluded


def test_the_bad_day_is_in_the_bill():
    grid, slow = (
        design(gross_head=h, design_flow=q, penstock_length=m) for h, q, m in ((300, 0.1, 1000), (34, 0.86, 100))
    )
    assert {"protection", "vent"} <= billed(grid) & billed(slow)
    assert f"runaway {grid.generator_runaway_rpm:.0f} rpm" in line(grid, "generator", "item")
    for words in (line(slow, "valve", "item"), slow.work_quote_safety):
        assert -1e-9 < float(re.search(r"at least ([\d.]+) s", words)[1]) - slow.least_closing_time_s < 0.1


def test_a_one_piece_runner_is_priced_as_one_piece():
    site = design(gross_head=300, design_flow=0.3, penstock_length=1000)
    assert line(site, "runner", "item").startswith("One-piece runner")
    assert (site.runner_make_used, line(site, "runner", "count"), line(site, "disc", "count")) == (
        "one-piece stainless",
        1,
        0,
    )


def test_a_typed_rate_keeps_its_unit_and_is_neither_scaled_nor_inflated():
    rates = {"generator": 200, "casing": 12, "labour": 65, "cable": 9, "powerhouse": 3000}
    typed = [f"prices.{key}={rate}" for key, rate in rates.items()]
    site = example("alpine-10kw", *typed, "price_year=2000", "prices.casing.date=1995-01-01")
    assert {key: line(site, key) for key in rates} == rates
    assert [line(site, key, "unit") for key in rates] == ["kW", "kg", "h", "m", "lot"]
    assert line(site, "generator", "cost") == pytest.approx(10.1 * 200)


def test_a_rate_for_a_small_powerhouse_does_not_price_a_large_one():
    site = open_site(None, ["design_flow=0.4", "gross_head=250", "prices.powerhouse=3000"])
    assert line(site, "powerhouse") > 10_000


def test_a_rate_below_one_cent_keeps_its_amount():
    site = example("alpine-10kw", "lines.cable.rate=0.004", "lines.cable.quantity=100000")
    assert line(site, "cable", "amount") == 100_000 * 0.004 * 1.1 * 1.15 == 506


@pytest.mark.parametrize(
    ("scheme", "has", "lacks"),
    [
        ("battery", "generator controller ballast cable", "distribution grid_connection access permits"),
        ("island", "generator controller ballast cable distribution", "grid_connection"),
        ("grid", "generator controller cable grid_connection", "ballast distribution"),
        ("mechanical", "drive", "generator controller ballast cable transformers distribution grid_connection"),
    ],
)
def test_the_lines_follow_the_kind_of_scheme(scheme, has, lacks):
    site = design(gross_head=40, design_flow=0.004, penstock_length=100, scheme=scheme)
    lines = {key for key in LINE_KEYS if line(site, key, "count")}
    assert (set(has.split()) - lines, set(lacks.split()) & lines) == (set(), set())


def test_a_t12_has_guide_vanes_and_ductile_iron_has_a_price():
    site = design(gross_head=48, design_flow=0.7, penstock_length=150, penstock_material="ductile iron")
    assert {"guide_vane", "penstock"} <= billed(site)
    assert "guide_vane" not in billed(example("thresher"))


@pytest.mark.parametrize(
    ("typed", "make", "material"),
    [
        ([], "stainless buckets", "stainless steel"),
        (["casting=grey cast iron"], "cast iron buckets", "grey cast iron"),
        (["casting=bronze"], "bronze buckets", "bronze"),
        (["casting=bronze", "runner_make=plastic buckets"], "plastic buckets", "reinforced plastic"),
    ],
)
def test_the_runner_that_is_quoted_is_of_the_material_that_is_checked(typed, make, material):
    site = example("alpine-10kw", *typed)
    assert (site.runner_make_used, site.bucket_material, site.unpriced_lines) == (make, material, 0)
    assert material in line(site, "runner", "item")


def test_every_casting_material_has_buckets_with_a_price():
    typed = {"net_head": 86, "design_flow": 0.02, "casting": CASTINGS["name"].values}
    run = Calculation(project_model(), typed)
    assert not run.unpriced_lines.any()
    assert all(
        name.split()[-1] in make or name.split()[0] in make
        for name, make in zip(typed["casting"], run.runner_make_used, strict=True)
    )


def test_libreoffice_prices_as_python_does(tmp_path):
    small = [
        "target_power=0.3",
        "gross_head=30",
        "penstock_length=90",
        "currency=afn",
        "price_year=2022",
        "casting=bronze",
    ]
    large = ["target_power=3000", "gross_head=400", "penstock_length=1500", "currency=NPR", "decimals=0"]
    sites = [open_site(None, small), open_site(None, [*large, "prices.casing=9", "prices.casing.currency=eur"])]
    own = ["prices.concrete=140", "lines.runner.price=900", "lines.survey.price=2000", "lines.trench.rate=4"]
    sites.append(open_site(None, [*MIXED, *own, "country=PER", "households=50", "track_length=400", "units=US"]))
    for results, site in zip(typed_into_libreoffice(sites, tmp_path), sites, strict=True):
        assert (results.errors(), differences_from_python(results, site)) == ([], [])
        assert results["quote_excluded"] == site.quote_excluded
        assert results["price_shown"] == site.price_shown


def is_sound(run):
    failed = [
        run[check.when] & run.of(check.broken) for check in CHECKS if check.status == "failed" and run[check.when].any()
    ]
    return run.design_ok & (run.power_kw <= 10_000) & ~np.any(np.broadcast_arrays(*failed), axis=0)


def prices(key, steps, **typed):
    """A row for each step, over the seeded sites that are sound at all. A pipe's steps are times its first length."""
    random = np.random.default_rng(24)
    spans = (5, 600), (0.001, 3), (1.5, 8), (30, 5000)
    head, flow, slope, cable = (np.exp(random.uniform(*np.log(span), 2000)) for span in spans)
    sites = {"gross_head": head, "design_flow": flow, "penstock_length": head * slope, "cable_length": cable} | typed
    scale = sites[key] if key == "penstock_length" else 1
    runs = [Calculation(project_model(), sites | {key: step * scale}) for step in steps]
    sound = np.all([is_sound(run) for run in runs], axis=0)
    assert sound.mean() > 0.5
    return np.array([run.total_price[sound] for run in runs])


@pytest.mark.parametrize("typed", [{}, {"country": "Nepal", "scheme": "island"}, {"country": "Norway"}], ids=str)
@pytest.mark.parametrize(
    ("key", "steps"),
    [
        ("penstock_length", [1, 1.25, 1.6, 2, 3]),
        ("channel_length", [0, 100, 200, 400, 800]),
        ("cable_length", [100, 130, 500, 550, 2000, 2600]),
        ("track_length", [0, 50, 1000]),
        ("households", [20, 21, 200]),
        ("dam_height", [1, 1.2, 3]),
    ],
)
def test_the_price_never_falls_as_the_works_grow(key, steps, typed):
    assert np.diff(prices(key, steps, **typed), axis=0).min() >= 0


@pytest.mark.parametrize("material", ["steel", "ductile iron", "PVC", "polyethylene"])
def test_a_longer_pipe_of_any_material_costs_more(material):
    assert np.diff(prices("penstock_length", [1, 1.25, 1.6], penstock_material=material), axis=0).min() > 0


def test_a_step_of_the_catalogue_seldom_outweighs_a_little_more_pipe():
    before, after = prices("penstock_length", [1, 1.02])
    assert (after < before).mean() < 0.01
    assert (after / before).min() > 0.95


def test_the_pipes_length_changes_neither_machine_nor_line():
    random = np.random.default_rng(7)
    head, flow, cable = (np.exp(random.uniform(*np.log(span), 3000)) for span in ((60, 400), (0.005, 1), (30, 5000)))
    sites = {"gross_head": head, "design_flow": flow, "cable_length": cable}
    short, long = (Calculation(project_model(), sites | {"penstock_length": times * head}) for times in (1.5, 8))
    for name in ("jet_count", "drive_type", "nozzle_type_used", "overspeed_guard", "line_voltage_v", "line_conductor"):
        assert (short[name] == long[name])[is_sound(short) & is_sound(long)].all(), name


def test_a_worse_machine_is_not_a_much_cheaper_scheme():
    usual, worse = prices("efficiency", [0.75, 0.5], cable_length=100)
    assert (worse / usual).min() > 0.88


@pytest.mark.parametrize("scope", ["complete", "generating set"])
def test_to_10_mw_every_line_has_a_price_and_twice_the_flow_never_costs_less(scope):
    random, count = np.random.default_rng(15), 10_000
    head, flow = (np.exp(random.uniform(*np.log(span), count)) for span in ((3, 900), (0.0005, 10)))
    typed = {
        "gross_head": head,
        "scope": scope,
        "penstock_length": head * random.uniform(1.5, 8, count),
        "channel_length": random.choice([0, 200], count),
        "cable_length": random.choice([100, 2000], count),
        "scheme": random.choice(["auto", "auto", "battery", "island", "grid", "mechanical"], count),
        "penstock_material": random.choice(["auto", "auto", "PVC", "steel", "ductile iron"], count),
        "runner_make": random.choice(["", "", "", "one-piece bronze", "plastic buckets"], count),
        "nozzle_type": random.choice(["needle", "fixed", "motor needle"], count),
    }
    once, twice = (Calculation(project_model(), typed | {"design_flow": factor * flow}) for factor in (1, 2))

    assert not once.unpriced_lines[is_sound(once)].any()
    alike = (once.turbine_type == twice.turbine_type) & (once.scheme_kind == twice.scheme_kind)
    alike &= is_sound(once) & is_sound(twice)
    assert alike.sum() > count / 5
    assert (twice.total_price >= once.total_price)[alike].all()
