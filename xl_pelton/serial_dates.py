"""Dates as a spreadsheet counts them."""

import datetime

_EPOCH = datetime.datetime(1899, 12, 30)


def from_serial(days: float) -> datetime.datetime:
    return _EPOCH + datetime.timedelta(days=days)


def serial_number(day: datetime.date) -> float:
    moment = day if isinstance(day, datetime.datetime) else datetime.datetime.combine(day, datetime.time())
    return (moment - _EPOCH) / datetime.timedelta(days=1)
