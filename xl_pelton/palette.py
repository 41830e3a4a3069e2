"""The colours that the workbooks, the quote and the drawings share."""

INK, MUTED, ACCENT, RED, WATER = "#1F2933", "#616E7C", "#1F4E79", "#B00020", "#1C7ED6"


def rgb(colour: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return red, green, blue
