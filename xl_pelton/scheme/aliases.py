"""Names of earlier releases that are no longer worked out. Programs and sheets that use them keep working."""

# A defined name, and the row or column that has taken its place.
SUCCESSORS = {
    "casting_used": "bucket_material",
    "first_head_m": "choice_head_m",
    "first_efficiency": "efficiency_pass_0",
    "looks_direct": "micro_pelton_fits",
    "looks_banki": "is_banki",
    "polyethylene_bar": "sizing_bar",
}
