"""Names of earlier releases that are no longer worked out. Programs and sheets that use them keep working."""

# A defined name, and the row or column that has taken its place.
SUCCESSORS = {
    "casting_used": "bucket_material",
}
