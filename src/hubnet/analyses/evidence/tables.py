"""The evidence for each group's pairs and taxa."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.evidence.associations import Associations, associations
from hubnet.analyses.evidence.connectivity import ranking
from hubnet.analyses.evidence.posterior import Chain, disagreement, pooled, probable
from hubnet.analyses.evidence.samples import scored_samples
from hubnet.analyses.evidence.stage import FEW_READS, FEW_SAMPLES
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.tables.frames import Frames, Row, frame

# Besides the fitted ones, a pair is listed with a q value up to this, or a probability from it.
LISTED = 0.1


def evidence_tables(
    study: Study,
    drawn: Sequence[Iterable[Chain]],
    tables: Mapping[str, pd.DataFrame],
    settings: Settings,
) -> Frames:
    """`drawn` holds each group's chains, if there are any."""
    summaries, pairs, taxa = [], [], []
    for group, folder in enumerate(tables["networks/summary"]["folder"]):
        name, chains = study.groups[group], list(drawn[group])
        edges, nodes = (tables[f"networks/{folder}/{table}"] for table in ("edges", "nodes"))
        observations = scored_samples(study, group, settings)
        found, posterior = associations(observations), pooled(chains) if chains else None
        seen = _seen(study, group)
        own = _pairs(observations.taxa, seen, found, posterior, edges, settings)
        ranked = ranking(observations, stream(settings.seed, "connectivity", name))
        columns = {
            "group": name,
            "taxon": observations.taxa,
            "connectivity": ranked.connectivity,
            "rank": pd.array(ranked.rank, "Int64"),
            "rank_low": pd.array(ranked.rank_low, "Int64"),
            "rank_high": pd.array(ranked.rank_high, "Int64"),
            "hub_probability": posterior and posterior.hub_probability.round(3),
            "expected_degree": posterior and posterior.probability.sum(axis=0).round(2),
            "associations": (found.q_values <= LEVEL).sum(axis=0),
            "samples": seen.sum(axis=0),
            "reads": nodes["reads"],
            "scarce": (seen.sum(axis=0) < FEW_SAMPLES) | (nodes["reads"].astype(float) < FEW_READS),
        }
        taxa.append(pd.DataFrame(columns).sort_values("rank", kind="stable"))
        pairs.append(own.assign(group=name))
        summaries.append({"group": name} | _summary(own, chains))
    return {
        "evidence/summary": frame(summaries),
        "evidence/pairs": pd.concat(pairs),
        "evidence/taxa": pd.concat(taxa),
    }


def edge_evidence(posterior: Chain, false_share: float) -> tuple[Floats, Bools]:
    """Each pair's probability as tables give it, and whether it is probable; above the diagonal."""
    probability = np.triu(posterior.probability.round(3))
    chosen = probability > 0
    chosen[probability > 0] = probable(probability[probability > 0], false_share)
    return probability, chosen


def _seen(study: Study, group: int) -> Bools:
    """Samples x nodes. Transformed values have no zeros to go by."""
    transformed = np.array(study.kinds)[study.table_of] == "transformed"
    seen: Bools = (study.abundances[study.group_of == group] > 0) | transformed
    return seen[:, study.nodes[group]]


def _pairs(
    taxa: list[str],
    seen: Bools,
    found: Associations,
    posterior: Chain | None,
    edges: pd.DataFrame,
    settings: Settings,
) -> pd.DataFrame:
    names = pd.Index(taxa)
    fitted = (
        names.get_indexer(pd.Index(edges["source"])),
        names.get_indexer(pd.Index(edges["target"])),
    )
    listed, stable = np.triu(found.q_values <= LISTED), np.zeros((len(taxa),) * 2, bool)
    listed[fitted], stable[fitted] = True, edges["stable"]
    direct: dict[str, Any] = dict.fromkeys(("partial_correlation", "probability", "probable"))
    if posterior:
        probability, chosen = edge_evidence(posterior, settings.evidence.false_share)
        listed |= chosen | (probability >= LISTED)
        direct = {
            "partial_correlation": posterior.partial_correlation[listed].round(4),
            "probability": probability[listed],
            "probable": chosen[listed],
        }
    rows, columns = np.nonzero(listed)
    tested = np.where(np.isfinite(found.p_values[listed]), 1, np.nan)
    low, high = found.interval(rows, columns)
    holds = seen.astype(np.float32)
    return pd.DataFrame(
        {
            "source": names[rows],
            "target": names[columns],
            "samples_with_both": (holds.T @ holds)[listed].astype(int),
            "correlation": found.correlation[listed] * tested,
            "correlation_low": low * tested,
            "correlation_high": high * tested,
            "q_value": found.q_values[listed],
            **direct,
            "stable": stable[listed],
        }
    )


def _summary(pairs: pd.DataFrame, chains: Sequence[Chain]) -> Row:
    return {
        "stable_edges": pairs["stable"].sum(),
        "expected_false": (1 - pairs["probability"][pairs["stable"]]).sum() if chains else None,
        "probable_edges": pairs["probable"].sum() if chains else None,
        "associations": (pairs["q_value"] <= LEVEL).sum(),
        "chains": len(chains),
        "disagreement": round(disagreement(chains), 3) if chains else None,
    }
