"""A PDF whose text is always legible: a character that no font has is an error, never an empty box."""

import logging
import tempfile
import unicodedata
from pathlib import Path

import pymupdf_fonts
from fpdf import FPDF

from xl_pelton import palette
from xl_pelton.errors import InputError

INK, MUTED, ACCENT, RED = map(palette.rgb, (palette.INK, palette.MUTED, palette.ACCENT, palette.RED))
RULE = (200, 206, 212)
MARGIN = 18
FAMILY, OWN_FAMILY = "noto", "own"
_STYLES = {"": "notos", "B": "notosbo"}  # Noto Sans: Latin, Greek and Cyrillic
logging.getLogger("fontTools").setLevel(logging.ERROR)  # it tells of each table that it leaves out


class Document(FPDF):
    def __init__(self, paper: str, font: Path | None = None, orientation: str = "portrait") -> None:
        super().__init__(orientation, "mm", paper)
        self.own_font = font
        self.alias_nb_pages("")  # or "{nb}" in a user's text would become the number of pages
        # fpdf2 takes fonts only as files, and reads them again as it finishes.
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        for style, code in _STYLES.items():
            path = Path(self._folder.name, f"{code}.ttf")
            path.write_bytes(pymupdf_fonts.myfont(code))
            self.add_font(FAMILY, style, path)
        if font:
            self._add_own_font(font)
        self.pen()

    def _add_own_font(self, font: Path) -> None:
        try:
            self.add_font(OWN_FAMILY, "", font)
        except Exception as error:  # fontTools raises whatever it meets
            raise InputError(f"--font {font} cannot be used: {error}") from None
        self.set_fallback_fonts([OWN_FAMILY], exact_match=False)
        self.set_text_shaping(True)

    def pen(self, size: float = 9.5, bold: bool = False, colour: tuple[int, int, int] = INK) -> None:
        self.set_font(FAMILY, "B" * bold, size)
        self.set_text_color(*colour)

    def legible(self, text: object) -> str:
        composed = unicodedata.normalize("NFC", str(text)).replace("\t", " ").replace("\r", "")
        fonts = [getattr(font, "cmap", {}) for font in self.fonts.values()]
        if missing := [c for c in composed if c != "\n" and not any(ord(c) in cmap for cmap in fonts)]:
            raise InputError(
                f"{f'neither {self.own_font} nor our font has' if self.own_font else 'our font lacks'} "
                f"{unicodedata.name(missing[0], 'a character')} in {composed!r:.60}; "
                f"name a font that has it with --font FILE"
            )
        return composed

    def paragraph(self, text: object, width: float = 0, leading: float = 4.8, align: str = "L") -> None:
        if text:
            self.multi_cell(width, leading, self.legible(text), align=align, new_x="LEFT", new_y="NEXT")

    def finished(self) -> bytes:
        with self._folder:
            return bytes(self.output())


class Letter(Document):
    """Upright pages of running text, with the title and the page's number at the foot."""

    def __init__(self, paper: str, font: Path | None, title: str) -> None:
        super().__init__(paper, font)
        self.set_margins(MARGIN, MARGIN)
        self.set_auto_page_break(True, MARGIN)
        self.set_title(title)
        self.reference = self.legible(" ".join(title.split())[:90])
        self.add_page()

    def footer(self) -> None:
        self.set_y(-13)
        self.pen(8, colour=MUTED)
        self.cell(self.epw - 20, 5, self.reference)
        self.cell(20, 5, f"Page {self.page_no()}", align="R")

    def heading(self, text: str, room: float = 18, size: float = 11) -> None:
        """It starts a new page unless `room` is left for it and what follows."""
        if self.will_page_break(room):
            self.add_page()
        else:
            self.ln(4)
        self.pen(size, True, ACCENT)
        self.paragraph(text, leading=size * 6 / 11)
        self.pen()
