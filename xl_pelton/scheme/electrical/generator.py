"""The generator and what controls it. The defaults are our rules: see docs/electrical.md."""

import numpy as np

from xl_pelton.hydro import electrical
from xl_pelton.hydro.electrical import DC
from xl_pelton.hydro.ops import Value, cases, only_if, or_else, say
from xl_pelton.model.rows import WORD, Check, Gate, Input, Quantity, Scope, Section, amount, choice
from xl_pelton.scheme.electrical.battery import HAS_BATTERY, MAX_BATTERY_V
from xl_pelton.scheme.electrical.catalogue import GENERATOR_KVA, MOTOR_KW, breaker_for, standard_size

SYNCHRONOUS, INDUCTION, MAGNET = "synchronous", "induction", "permanent-magnet"
MAX_PICO_KW, MAX_GRID_INDUCTION_KW, MAX_BALLAST_KW = 5, 100, 500
MIN_MOTOR_RPM = 900
MIN_THREE_PHASE_V, MAX_LOW_GENERATOR_V = 380, 690
# An ordinary motor, and the share of its rating that it may give as a generator.
MOTOR_EFFICIENCY, MOTOR_POWER_FACTOR, MOTOR_LOADING = 0.87, 0.8, 0.8


def _altitude(s: Scope) -> Value:
    """Generators are rated up to 1,000 m. A route's elevations may be from any datum, so they can only raise it."""
    on_route = only_if(s.work_has_route, lambda: s.work_route_top_m - s.route_drop_m, 0)
    return or_else(s.tailwater_elevation_m, np.clip(on_route, 1000, 5000))


def _is_induction(s: Scope) -> Value:
    is_small = s.work_sizing_kw < np.where(s.is_grid, MAX_GRID_INDUCTION_KW, MAX_PICO_KW)
    suits = ~s.is_battery & ~s.is_dc & is_small & (s.generator_rpm >= MIN_MOTOR_RPM)
    return (s.generator_type_used == INDUCTION) | ((s.generator_type_used == "auto") & suits)


def _kind(s: Scope) -> Value:
    usual = cases((s.is_induction, INDUCTION), (s.is_battery | s.is_dc, MAGNET), otherwise=SYNCHRONOUS)
    return np.where(s.generator_type_used == "auto", usual, s.generator_type_used)


def _phases(s: Scope) -> Value:
    typed = or_else(s.typed_voltage_v, or_else(s.typed_line_voltage_v, MIN_THREE_PHASE_V - 1))
    return cases(
        (s.is_battery | (typed <= MAX_BATTERY_V), DC),
        (
            (s.work_sizing_kw >= MAX_PICO_KW) | (or_else(s.typed_voltage_v, s.low_line_voltage_v) >= MIN_THREE_PHASE_V),
            3,
        ),
        otherwise=1,
    )


def _usual_voltage(s: Scope) -> Value:
    is_60 = s.frequency_hz > 55
    return cases(
        (s.is_dc, s.battery_voltage_v),
        (s.phases_used == 1, np.where(is_60, 240, 230)),
        (s.work_sizing_kw <= 800, np.where(is_60, 480, 400)),
        (s.work_sizing_kw <= 2000, MAX_LOW_GENERATOR_V),
        (s.work_sizing_kw <= 15_000, 6600),
        otherwise=np.where(is_60, 13_800, 11_000),
    )


def _low_line_voltage(s: Scope) -> Value:
    highest = np.where(s.is_battery, MAX_BATTERY_V, MAX_LOW_GENERATOR_V)
    return np.where(or_else(s.typed_line_voltage_v, 0) <= highest, or_else(s.typed_line_voltage_v, 0), 0)


def _supply_voltage(s: Scope) -> Value:
    typed = or_else(s.typed_voltage_v, np.where(s.low_line_voltage_v > 0, s.low_line_voltage_v, s.usual_voltage_v))
    return np.where(s.is_dc & s.work_has_battery, s.battery_voltage_v, typed)


def _voltage_note(s: Scope) -> Value:
    return cases(
        (s.is_dc & s.work_has_battery & s.has_transformer, "DC. A charge controller steps it down to the battery."),
        (s.is_dc, "DC, after the rectifier."),
        otherwise=say("{}-phase, {:0} Hz.", np.where(s.phases_used == 1, "Single", "Three"), s.frequency_hz),
    )


def _min_kva(s: Scope) -> Value:
    factor = np.where(s.is_induction, MOTOR_POWER_FACTOR * MOTOR_LOADING, s.line_power_factor)
    thyristors = np.where(s.is_island & s.has_ballast & ~s.is_induction & ~s.is_dc, 1, 0)
    return electrical.alternator_kva(s.power_kw, factor, s.altitude_m, s.air_temperature_c, thyristors)


def _motor(s: Scope) -> Value:
    return standard_size(MOTOR_KW, s.least_generator_kva * MOTOR_POWER_FACTOR)


def _capacitors(s: Scope) -> Value:
    """Alone, they must excite the machine. On a grid they only mend the power factor."""
    return np.where(
        s.is_grid,
        electrical.compensation_kvar(s.power_kw, MOTOR_POWER_FACTOR, s.line_power_factor),
        electrical.compensation_kvar(s.motor_kw / MOTOR_EFFICIENCY, MOTOR_POWER_FACTOR),
    )


def _capacitor_note(s: Scope) -> Value:
    each = electrical.capacitance(s.capacitor_kvar, s.generator_voltage_v, s.frequency_hz)
    return say("{:0} µF, {}. Trim on site.", each, np.where(s.phases_used == 1, "as C and 2C", "three in delta"))


def _controller(s: Scope) -> Value:
    return cases(
        (s.is_grid, "grid protection"),
        (s.work_has_battery, "charge controller"),
        (~s.has_ballast, "governor"),
        (s.is_induction, "induction controller"),
        otherwise="load controller",
    )


GENERATOR = Section(
    "Generator",
    [
        Quantity("generator_kind", "Generator type", WORD, _kind),
        Quantity(
            "generator_kva",
            "Generator rating",
            "kVA",
            lambda s: standard_size(GENERATOR_KVA, s.least_generator_kva),
            lambda s: say(
                "At least {:2} kVA, at {:0} m and {:0} °C (type yours on Survey).",
                s.least_generator_kva,
                s.altitude_m,
                s.air_temperature_c,
            ),
            digits=-1,
        ),
        Quantity(
            "generator_voltage_v",
            "Generator voltage",
            "V",
            lambda s: np.where(s.is_dc, s.line_voltage_v, s.supply_voltage_v),
            _voltage_note,
            digits=0,
        ),
        Quantity(
            "generator_current_a",
            "Current at full output",
            "A",
            lambda s: electrical.current_at(s.output_kva, s.generator_voltage_v, s.phases_used),
        ),
        Quantity(
            "breaker_a",
            "Circuit breaker",
            "A",
            lambda s: breaker_for(s.generator_current_a),
            "The next size above 1.1 times the current.",
            digits=0,
        ),
        Quantity("controller_kind", "Controller", WORD, _controller),
        Quantity(
            "ballast_kw",
            "Ballast load",
            "kW",
            lambda s: np.where(s.has_ballast, (1 + s.ballast_margin_used) * s.power_kw, 0),
            lambda s: np.where(s.has_ballast, "The whole output, with a margin.", "None is needed."),
            when="design_ok",
        ),
        Quantity(
            "load_step_kw",
            "Largest load to switch at once",
            "kW",
            lambda s: s.power_kw / 4,
            "Off-grid, without a flywheel: a quarter (Eisenring).",
            when="design_ok",
        ),
    ],
    when="is_wired",
)

INDUCTION_MACHINE = Section(
    "Induction generator",
    [
        Quantity(
            "motor_kw",
            "Rating as a motor",
            "kW",
            _motor,
            "It generates a few per cent above its synchronous speed.",
            digits=-1,
        ),
        Quantity("capacitor_kvar", "Capacitors", "kvar", _capacitors, _capacitor_note),
    ],
    when="is_induction",
)

INPUTS = [
    Input(
        "generator_type",
        "Generator type",
        choice("auto", SYNCHRONOUS, INDUCTION, MAGNET, pm=MAGNET, permanent_magnet=MAGNET, asynchronous=INDUCTION),
        "auto follows the kind of scheme and its size.",
        default="auto",
    ),
    Input(
        "voltage",
        "Generator or battery voltage",
        electrical.Voltage,
        "A battery has 12, 24 or 48 V.",
        used="typed_voltage_v",
    ),
    Input("phases", "Phases", electrical.Phases, "1 or 3, or 0 for DC.", default=_phases, when="is_wired"),
    Input(
        "power_factor",
        "Power factor of the load",
        electrical.PowerFactor,
        "0.8 for a village, 0.9 for a grid. DC has none.",
        default=lambda s: cases((s.is_dc, 1), (s.is_grid, 0.9), otherwise=0.8),
        when="is_wired",
    ),
    Input(
        "ballast_margin",
        "Margin on the ballast load",
        amount("%", 0, 2),
        "For a set that gives more than planned.",
        default=0.2,
    ),
]

WORKINGS = Section(
    "Sizing the generator",
    [
        Gate("is_wired", "There is a design with a generator", lambda s: s.has_generator, when="design_ok"),
        Gate("is_dc", "The line is DC", lambda s: s.phases_used == DC),
        HAS_BATTERY,
        Gate("is_induction", "The generator is an induction machine", _is_induction),
        Gate("has_ballast", "A ballast takes the surplus", lambda s: ~s.is_grid & (s.work_sizing_kw <= MAX_BALLAST_KW)),
        Quantity("generator_phases", "Phases; 0 is DC", "", lambda s: s.phases_used, digits=0),
        Quantity("low_line_voltage_v", "Typed line voltage, if it needs no transformer", "V", _low_line_voltage),
        Quantity("usual_voltage_v", "Usual voltage for the power", "V", _usual_voltage),
        Quantity(
            "supply_voltage_v",
            "Voltage of the generator or battery",
            "V",
            _supply_voltage,
        ),
        Quantity("line_power_factor", "Power factor", "", lambda s: np.where(s.is_dc, 1, s.power_factor_used)),
        Quantity("output_kva", "Apparent power", "kVA", lambda s: s.power_kw / s.line_power_factor),
        Quantity("altitude_m", "Altitude", "m", _altitude),
        Quantity("air_temperature_c", "Highest air temperature", "°C", lambda s: or_else(s.hottest_air_used, 40)),
        Quantity("least_generator_kva", "Minimum generator rating", "kVA", _min_kva),
    ],
    when="is_wired",
    working=True,
)

CHECKS = [
    Check(
        "supply_phases",
        lambda s: (s.phases_used == 2) | (s.is_grid & s.is_dc),
        "No such supply can be built. Type 1 or 3 phases on the Electrical sheet, or 0 for DC away from a grid.",
        "The phases suit the kind of scheme.",
        settled_at="phases",
        when="is_wired",
        status="failed",
    ),
]
