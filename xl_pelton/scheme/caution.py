"""The caution at the head of a quote. It counts the failed checks, and so comes after every stage."""

import numpy as np

from xl_pelton.hydro.ops import Value, say
from xl_pelton.scheme.model import SENTENCE, Quantity, Scope, Section


def _caution(s: Scope) -> Value:
    return say(
        "{}{}{}",
        np.where(s.failed_checks > 0, say("NOT FOR ORDER: {:0} check(s) failed. ", s.failed_checks), ""),
        np.where(s.unpriced_lines > 0, "INCOMPLETE: the total leaves out the lines with no price. ", ""),
        np.where(s.unconfirmed_share > 0, "ESTIMATE ONLY: prices rest on placeholders or on list prices of 1990.", ""),
    )


CAUTION = Section(
    "Caution on the quote", [Quantity("quote_caution", "Caution", SENTENCE, _caution)], when="cost_ok", working=True
)
