"""The Waterways sheet: penstock, channel, dam and intake."""

from xl_pelton.hydro import channel, intake, kinds
from xl_pelton.hydro.ops import SLACK, given, say
from xl_pelton.scheme import penstock, pipe_choice
from xl_pelton.scheme.model import Check, Gate, Input, Quantity, Section, Sheet, Text, amount

CHANNEL = Section(
    "Channel",
    [
        Input("channel_length", "Length", kinds.Length, "Its fall comes off the gross head.", default=0),
        Input(
            "channel_lining",
            "Lining",
            channel.Lining,
            "Earth walls stand at 45°, the others upright.",
            default="concrete sandy water",
        ),
        Input(
            "channel_velocity",
            "Water velocity",
            amount("m/s", 0.05, 20),
            "Left blank, the erosion limit or 1 m/s if that is less.",
            default=lambda s: channel.usual_velocity(s.channel_lining_used),
            when="inputs_ok",
        ),
        Gate("has_channel", "There is a channel", lambda s: s.channel_length_m > 0, when="bore_ok"),
        Quantity(
            "manning_n",
            "Roughness",
            "",
            lambda s: channel.channel_roughness(s.channel_lining_used),
            symbol="n",
            digits=3,
        ),
        Quantity(
            "erosion_velocity_ms",
            "Velocity that erodes the lining",
            "m/s",
            lambda s: channel.channel_max_velocity(s.channel_lining_used),
        ),
        Quantity(
            "channel_area_m2",
            "Flow area",
            "m²",
            lambda s: s.turbine_flow_m3s / s.channel_velocity_ms,
            symbol="A",
            digits=3,
        ),
        Quantity(
            "channel_width_m",
            "Bottom width",
            "mm",
            lambda s: channel.channel_width(s.turbine_flow_m3s, s.channel_lining_used, s.channel_velocity_ms),
            symbol="W",
        ),
        Quantity(
            "channel_depth_m",
            "Depth of the water",
            "mm",
            lambda s: s.channel_width_m / 2,
            "Build the walls higher, for freeboard.",
        ),
        Quantity(
            "hydraulic_radius_m",
            "Hydraulic radius",
            "mm",
            lambda s: channel.hydraulic_radius(s.channel_width_m, channel.side_slope(s.channel_lining_used)),
            symbol="r",
        ),
        Quantity(
            "channel_slope_per_mille",
            "Slope",
            "m/km",
            lambda s: 1000 * channel.manning_slope(s.manning_n, s.channel_velocity_ms, s.hydraulic_radius_m),
        ),
        Quantity(
            "channel_loss_m",
            "Fall along the channel",
            "m",
            lambda s: s.channel_slope_per_mille / 1000 * s.channel_length_m,
        ),
    ],
    when="has_channel",
)

DAM = Section(
    "Dam",
    [
        Input("dam_height", "Height", intake.DamHeight, "Leave it blank if there is none."),
        Input(
            "dam_type",
            "Built of",
            intake.DamType,
            "Breslin gives no proportions for earth or crib dams.",
            default="concrete",
        ),
        Gate("has_dam", "There is a dam", lambda s: given(s.dam_height_m), when="inputs_ok"),
        Quantity(
            "dam_base_m", "Thickness at the base", "m", lambda s: intake.dam_base_width(s.dam_height_m, s.dam_type_used)
        ),
        Quantity(
            "dam_limit_m",
            "Highest to build without an engineer",
            "m",
            lambda s: intake.dam_height_limit(s.dam_type_used),
            "Breslin, appendix II",
        ),
    ],
    when="has_dam",
)

INTAKE = Section(
    "Intake, settling basin and forebay",
    [
        Input(
            "sand_grain",
            "Smallest grain to settle",
            intake.Grain,
            "Sand wears nozzles and buckets.",
            default=intake.GRAIN,
            shown="mm",
        ),
        Quantity(
            "rack_area_m2",
            "Open area of the rack",
            "m²",
            lambda s: s.design_flow_m3s / intake.RACK_VELOCITY,
            f"Our rule: {intake.RACK_VELOCITY} m/s between the bars.",
        ),
        Quantity(
            "basin_area_m2",
            "Water surface of the settling basin",
            "m²",
            lambda s: intake.settling_area(s.design_flow_m3s, s.sand_grain_m, s.water_temperature_used),
        ),
        Quantity(
            "basin_width_m",
            "Its width",
            "m",
            lambda s: intake.basin_width(s.basin_area_m2),
            f"Our rule: {intake.BASIN_LENGTH_RATIO} times as long as wide.",
        ),
        Quantity("basin_length_m", "Its length", "m", lambda s: s.basin_area_m2 / s.basin_width_m),
        Quantity(
            "basin_depth_m",
            "Its depth, above the silt",
            "m",
            lambda s: intake.basin_depth(s.design_flow_m3s, s.basin_width_m),
            f"Our rule: at most {intake.BASIN_VELOCITY} m/s along it.",
        ),
        Quantity(
            "forebay_volume_m3",
            "Volume of the forebay",
            "m³",
            lambda s: s.design_flow_m3s * intake.FOREBAY_SECONDS,
            f"Our rule: {intake.FOREBAY_SECONDS} seconds of the flow.",
        ),
        Quantity(
            "submergence_m",
            "Water above the penstock's inlet",
            "m",
            lambda s: intake.submergence(s.pipe_velocity_ms, s.penstock_bore_m),
            "Gordon's rule against vortices",
        ),
    ],
    when="site_ok",
)

ADVICE = Text(
    "Eisenring advises rack bars 6 to 12 mm apart, or a sieve with 3 to 5 mm holes, and overflow and flush pipes "
    "wider than the supply. Whatever passes the rack must also pass the nozzle.",
    style="note",
)

CHECKS = [
    Check(
        "channel_erosion",
        lambda s: s.channel_velocity_ms > s.erosion_velocity_ms + SLACK,
        lambda s: say(
            "The channel's {:2} m/s erodes its lining, which stands {:2} m/s. Slow it, or line it harder.",
            s.channel_velocity_ms,
            s.erosion_velocity_ms,
        ),
        "The channel's lining stands its velocity.",
        when="has_channel",
    ),
    Check(
        "dam_height",
        lambda s: s.dam_height_m > s.dam_limit_m + SLACK,
        lambda s: say("The dam is above Breslin's {:2} m. Lower it, or have a dam engineer design it.", s.dam_limit_m),
        "The dam is within Breslin's height limit.",
        when="has_dam",
    ),
]

WATERWAYS = Sheet(
    "Waterways",
    "From the stream to the nozzle. The penstock's length and bore are on the Site sheet.",
    [penstock.RESULTS, penstock.STEPS, pipe_choice.INPUTS, pipe_choice.SIZING, CHANNEL, DAM, INTAKE, ADVICE],
    checks=[*penstock.CHECKS, *CHECKS],
)
