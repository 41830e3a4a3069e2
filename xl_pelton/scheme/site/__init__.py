"""What the stream offers: head, flow, the survey and the flows through the year."""

from xl_pelton.scheme.site.flows import FLOWS
from xl_pelton.scheme.site.site import SITE
from xl_pelton.scheme.site.survey import SURVEY

SHEETS = [SITE, SURVEY, FLOWS]
