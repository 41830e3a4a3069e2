"""For a workbook in this folder: set UDF Modules to `xl_pelton_udfs`, and add UDFs of your own below."""

from xl_pelton.udfs import *  # noqa: F403
