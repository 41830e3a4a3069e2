"""Brings a site's flow record into its duration table, and finds its driest year."""

import zlib
from pathlib import Path

import numpy as np

from xl_pelton.files.disk import read_bytes
from xl_pelton.files.flows import FlowRecord, read_flows
from xl_pelton.hydro.energy import annual_energy, exceedance_flow
from xl_pelton.hydro.ops import Value
from xl_pelton.scheme.entered import Entered
from xl_pelton.scheme.outcome import Outcome
from xl_pelton.scheme.site.flows import SHARES
from xl_pelton.units import FACTORS

OPTIONS = ("flow_record_unit", "flow_record_column", "flow_record_date_order")


def load_record(entered: Entered) -> FlowRecord | None:
    """A table that this very record filled is left as it is, since the user may have changed it."""
    path = Path(entered.text("flow_record"))
    was_read = entered.text("record_read").startswith(f"{path.name} (") and "duration" in entered.entries
    if was_read and not path.exists():
        entered.remarks.append(
            f"{path} is not here, so the flow-duration table stays as it was; the driest year is cleared"
        )
        entered.set("driest_year_kwh", None)
        entered.set("driest_year", None)
        return None
    options = [entered.text(key) for key in OPTIONS]
    record = read_flows(path, *options)
    entered.remarks += record.remarks
    identity = f"{path.name} ({record.column}, {record.unit}, checksum {zlib.crc32(read_bytes(path)):08x})"
    if entered.text("record_read") != identity or "duration" not in entered.entries:
        if entered.entries.pop("months", None) or entered.entries.get("duration"):
            entered.remarks.append(f"the flows on the Flows sheet give way to those of {path.name}")
        unit = FACTORS[entered.text("flow_table_unit") or "m³/s"]
        flows = exceedance_flow(record.even_flows, np.array(SHARES)) / unit
        entered.entries["duration"] = [{"flow": float(f"{flow:.12g}")} for flow in flows]
    entered.set("record_read", identity)
    entered.set("record_valid_days", len(record.flows))
    entered.set("record_missing_days", record.missing_days)
    return record


def _note_driest_year(site: Outcome, record: FlowRecord) -> None:
    def energy(flows: Value) -> float:
        return float(
            annual_energy(
                flows * site.catchment_ratio,
                site.design_flow_m3s,
                site.net_head_m + site.varying_loss_m,
                site.overall_efficiency,
                site.varying_loss_m,
                site.residual_flow_m3s,
                site.turbine_type,
                site.curve_jets,
                site.availability_used,
            )
        )

    years = record.whole_years()
    driest = min(years, key=lambda year: (energy(years[year]), years[year].mean()), default=None)
    site.entered.set("driest_year", driest)
    site.entered.set("driest_year_kwh", driest and round(energy(years[driest])))


def design_on_record(entered: Entered) -> Outcome:
    if record := load_record(entered):
        _note_driest_year(Outcome(entered), record)
    return Outcome(entered)
