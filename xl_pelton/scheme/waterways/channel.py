"""The headrace channel."""

from xl_pelton.hydro import channel, kinds
from xl_pelton.scheme.model import Gate, Input, Quantity, Section, amount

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
