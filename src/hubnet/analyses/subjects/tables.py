"""The tables of subjects/."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from hubnet._level import LEVEL
from hubnet.analyses.evidence.associations import associations
from hubnet.analyses.subjects.between import between_subjects
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.resample.observations import observe_samples, with_scores
from hubnet.tables.frames import Frames, frame

LISTED_Q = 0.1


def subject_tables(study: Study, fits: Sequence[GroupFit], settings: Settings) -> Frames:
    pairs, summary = [], []
    for group, name in enumerate(study.groups):
        samples = observe_samples(study, group, with_scores(settings))
        within = associations(samples)
        between = between_subjects(samples, within)
        inside, outside = (np.triu(each.q_values <= LEVEL, 1) for each in (within, between))
        opposite = inside & outside & (within.correlation * between.correlation < 0)
        listed = np.triu(np.fmin(within.q_values, between.q_values) <= LISTED_Q, 1)
        fitted = fits[group].network
        listed[fitted.rows, fitted.columns] = True
        taxa, (rows, columns) = np.array(samples.taxa, object), np.nonzero(listed)
        own = {"group": name, "source": taxa[rows], "target": taxa[columns]}
        for level, found in (("within", within), ("between", between)):
            q_values = found.q_values[rows, columns]
            own[level] = np.where(np.isnan(q_values), np.nan, found.correlation[rows, columns])
            own[f"q_{level}"] = q_values
        pairs.append(pd.DataFrame(own | {"opposite": opposite[rows, columns]}))
        summary.append(
            {
                "group": name,
                "subjects": len(np.unique(samples.subject)),
                "samples": len(samples.subject),
                "within": inside.sum(),
                "between": outside.sum() if np.isfinite(between.p_values).any() else None,
                "both": np.sum(inside & outside),
                "opposite": opposite.sum(),
            }
        )
    return {
        "subjects/pairs": pd.concat(pairs, ignore_index=True),
        "subjects/summary": frame(summary),
    }
