"""R's dates and times, which it stores as days or seconds since 1970."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

import numpy as np

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
DAY = 86_400
_FIRST, _LAST = -6e10, 2.5e11  # the seconds that Python's years 1 to 9999 cover, roughly


def moments(seconds: np.ndarray, zone: str = "") -> list[str]:
    """Without a zone R uses its machine's. UTC stands in, so that no result depends on ours."""
    clock = _zone(zone)
    return _written(
        [
            (_EPOCH + timedelta(seconds=x // 1)).astimezone(clock) if _FIRST < x < _LAST else None
            for x in seconds.tolist()
        ]
    )


def calendar_moments(fields: Sequence[np.ndarray]) -> list[str]:
    """Of a POSIXlt, whose fields run from seconds up to years since 1900."""
    rows = np.column_stack(np.broadcast_arrays(*fields))
    return _written([None if np.isnan(row).any() else _moment(*map(int, row)) for row in rows])


def times_of_day(seconds: np.ndarray) -> list[str]:
    return [
        f"{x // 3600:02.0f}:{x % 3600 // 60:02.0f}:{x % 60 // 1:02.0f}" if np.isfinite(x) else ""
        for x in seconds.tolist()
    ]


def _moment(second: int, minute: int, hour: int, day: int, month: int, year: int) -> datetime:
    return datetime(1900 + year, month + 1, day) + timedelta(0, second, 0, 0, minute, hour)


def _zone(name: str) -> tzinfo:
    try:
        return ZoneInfo(name) if name else UTC
    except (KeyError, ValueError, OSError):
        return UTC


def _written(times: Sequence[datetime | None]) -> list[str]:
    """R leaves out the time of day if all are at midnight."""
    texts = [time.replace(tzinfo=None).isoformat(" ") if time else "" for time in times]
    dates = [text.removesuffix(" 00:00:00") for text in texts]
    return texts if any(" " in date for date in dates) else dates
