"""The Economics sheet: what the plant costs for each kWh, and what it earns."""

from xl_pelton.hydro import economics
from xl_pelton.hydro.ops import given
from xl_pelton.scheme.limits import inputs_gate
from xl_pelton.scheme.model import MONEY, Echo, Gate, Input, Quantity, Section, Sheet, amount

LONGEST_PAYBACK = 1000  # beyond it, and below its inverse, a rate of return says nothing

ASSUMPTIONS = Section(
    "Assumptions",
    [
        Input(
            "other_investment", "Investment outside this quote", amount("", 0), "Works that others supply.", default=0
        ),
        Input(
            "load_factor",
            "Load factor",
            amount("%", 0.01, 1),
            "Share of the energy that is used. ITDG takes 40 %.",
            default=0.4,
        ),
        Input(
            "upkeep",
            "Yearly upkeep",
            amount("%", 0, 1),
            "Of the investment, without interest. 3 % is a placeholder.",
            default=0.03,
        ),
        Input("discount_rate", "Interest on the capital", amount("%", 0, 1), "ITDG takes 10 %.", default=0.1),
        Input("lifetime", "Life of the plant", economics.Years, "Eisenring: 10 to 20 years.", default=20),
        Input("tariff", "Value of each kWh used", amount("", 0), "Payback, present value and return need it."),
        Gate("fully_priced", "Every line has a price", lambda s: s.unpriced_lines == 0, when="cost_ok"),
        inputs_gate("economics_ok", "Every economic input is usable", ("Economics",), when="fully_priced"),
    ],
)

COSTS = Section(
    "Cost of the power",
    [
        Echo("total_price"),
        Quantity("investment", "Investment", MONEY, lambda s: s.total_price + s.other_investment_used),
        Quantity("cost_per_kw", "For each kW", MONEY, lambda s: s.investment / s.power_kw),
        Quantity("used_energy_kwh", "Energy used in a year", "kWh", lambda s: s.annual_energy_kwh * s.load_factor_used),
        Quantity("yearly_upkeep", "Upkeep in a year", MONEY, lambda s: s.investment * s.upkeep_used),
        Gate(
            "has_unit_cost",
            "There is an investment, and energy",
            lambda s: (s.investment > 0) & (s.used_energy_kwh > 0),
        ),
        Quantity(
            "cost_per_kwh",
            "Levelised cost of each kWh",
            MONEY,
            lambda s: economics.levelised_cost(
                s.investment, s.yearly_upkeep, s.used_energy_kwh, s.discount_rate_used, s.lifetime_used
            ),
            digits=4,
            when="has_unit_cost",
        ),
    ],
    when="economics_ok",
)

EARNINGS = Section(
    "Earnings",
    [
        Gate("has_tariff", "Energy has a value", lambda s: given(s.tariff_used), when="has_unit_cost"),
        Quantity(
            "yearly_income",
            "Income in a year, less upkeep",
            MONEY,
            lambda s: s.tariff_used * s.used_energy_kwh - s.yearly_upkeep,
        ),
        Quantity(
            "net_present_value",
            "Net present value (NPV)",
            MONEY,
            lambda s: s.yearly_income * economics.annuity_factor(s.discount_rate_used, s.lifetime_used) - s.investment,
            "Income comes at each year's end.",
        ),
        Gate(
            "pays_back",
            "The income repays the investment",
            lambda s: (
                (s.yearly_income * LONGEST_PAYBACK > s.investment) & (s.yearly_income < s.investment * LONGEST_PAYBACK)
            ),
        ),
        Quantity(
            "payback_years",
            "Simple payback",
            "years",
            lambda s: s.investment / s.yearly_income,
            "Blank if it never pays back.",
            when="pays_back",
        ),
        Quantity(
            "internal_return",
            "Internal rate of return (IRR)",
            "%",
            lambda s: economics.rate_of_return(s.payback_years, s.lifetime_used),
            when="pays_back",
        ),
    ],
    when="has_tariff",
)

CROSS_CHECK = Section(
    "Cross-check: turbine and generating set, for each kW",
    [
        Quantity(
            "equipment_per_kw",
            "Our figure, before discount and tax",
            MONEY,
            lambda s: s.equipment_price / s.power_kw,
            when="fully_priced",
        ),
        Gate(
            "on_cost_curve",
            "The published curve applies",
            lambda s: s.power_kw <= economics.COST_CURVE_LIMIT_KW,
            when="is_pelton",
        ),
        Quantity(
            "curve_eur_per_kw",
            "Published curve, in euros of 2009",
            "EUR",
            lambda s: economics.pelton_cost_curve(s.power_kw, s.net_head_m),
            "Ogayar and Vidal, as others quote them. Peltons under 2 MW only.",
            digits=0,
            when="on_cost_curve",
        ),
    ],
)

ECONOMICS = Sheet(
    "Economics",
    "As good as the rates behind the price. It stays blank while a line has no price.",
    [COSTS, EARNINGS, CROSS_CHECK, ASSUMPTIONS],
)
