"""The tables of time/."""

from collections.abc import Iterator

import numpy as np

from hubnet.analyses.time.forecast import Gain, forecast_gain
from hubnet.analyses.time.group import GroupSeries, group_series
from hubnet.analyses.time.lags import LEVEL, Lags, find_lags
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.tables.frames import Frames, Row, frame

LISTED_Q = 0.5
# The series of so many of a group's lags are kept, for drawing.
KEPT_SERIES = 10
_OPTIONAL = ("subjects", "steps", "gap", "lags", "detectable", *Gain._fields)


def time_tables(study: Study, settings: Settings) -> Frames:
    assert study.time
    rows: dict[str, list[Row]] = {"summary": [], "lags": [], "series": []}
    for group, name in enumerate(study.groups):
        own = group_series(study, group, settings)
        summary: Row = {"group": name, "time": study.time.name, "kind": study.time.kind}
        summary |= _sizes(own, int(np.sum(study.group_of == group)))
        if own.series and not own.reason:
            lags = find_lags(own.series)
            listed = list(_lag_rows(study, own, lags))
            found = [row for row in listed if row["found"]]
            summary |= {"lags": len(found), "detectable": lags.detectable(own.series.worth)}
            if found:
                summary |= forecast_gain(own.series)._asdict()
            rows["lags"] += [{"group": name} | row for row in listed]
            rows["series"] += [{"group": name} | row for row in _series_rows(study, own, found)]
        rows["summary"].append(dict.fromkeys(_OPTIONAL) | summary)
    return {f"time/{name}": frame(own) for name, own in rows.items()}


def _sizes(own: GroupSeries, members: int) -> Row:
    sizes = {"samples": len(own.samples), "unused_samples": members - len(own.samples)}
    row: Row = sizes | {"taxa": len(own.taxa), "autocorrelation": own.memory, "reason": own.reason}
    if series := own.series:
        row |= {"subjects": series.subjects, "steps": len(series.steps), "gap": series.gap}
    return row


def _lag_rows(study: Study, own: GroupSeries, lags: Lags) -> Iterator[Row]:
    """The clearest first."""
    pairs = np.argwhere(lags.q_value <= LISTED_Q)
    for source, target in pairs[np.argsort(lags.p_value[*pairs.T], kind="stable")]:
        yield {
            "source": study.taxa[own.taxa[source]],
            "target": study.taxa[own.taxa[target]],
            "coefficient": lags.coefficient[source, target],
            "standard_error": lags.error[source, target],
            "backward": lags.backward[source, target],
            "p_value": lags.p_value[source, target],
            "q_value": lags.q_value[source, target],
            "found": bool(lags.q_value[source, target] <= LEVEL),
        }


def _series_rows(study: Study, own: GroupSeries, found: list[Row]) -> Iterator[Row]:
    assert own.series
    drawn = {row[end] for row in found[:KEPT_SERIES] for end in ("source", "target")}
    deviations = own.series.deviations[0]
    follows = np.isin(np.arange(len(deviations)), own.series.steps + 1)
    for column, taxon in enumerate(own.taxa):
        if study.taxa[taxon] in drawn:
            values = deviations[:, column] / deviations[:, column].std()
            for row, sample in enumerate(own.samples):
                yield {
                    "taxon": study.taxa[taxon],
                    "sample": study.samples[sample],
                    "time": own.series.time[row],
                    "follows": bool(follows[row]),
                    "deviation": values[row],
                }
