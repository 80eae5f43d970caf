"""Are two taxa associated, is the association direct, and which taxa are the most connected?"""

from collections.abc import Iterable

from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

MOST_TAXA = 1200  # for `evidence.probabilities: auto`
RANK_DRAWS = 200
# Below either, a taxon's place in the ranking rests on little.
FEW_SAMPLES, FEW_READS = 10, 100


def chain_count(size: Size) -> int:
    """For each group; none where the probabilities are left out."""
    asked, chains = size.settings.evidence.probabilities, size.settings.evidence.chains
    return chains if (size.taxa <= MOST_TAXA if asked == "auto" else asked) else 0


def sweep_count(taxa: int) -> int:
    """Of one chain. A small graph is soon explored, and a large one is costly."""
    return max(min(8 * taxa, 300, 60_000 // max(taxa, 1)), 120)


def chain_seconds(size: Size) -> float:
    hundreds, rows = size.taxa / 100, size.samples / len(size.groups)
    sweep = 1e-4 + 3e-6 * rows * hundreds + 4e-4 * hundreds**2 + 1e-4 * hundreds**3
    return sweep_count(size.taxa) * sweep


def _chains(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet._random import stream
    from hubnet.analyses.evidence.sampler import sample_chain
    from hubnet.analyses.evidence.samples import scored_samples

    study, settings = inputs.study, inputs.settings
    observations = scored_samples(study, group, settings)
    for index in indices:
        rng = stream(settings.seed, "evidence", study.groups[group], index)
        yield sample_chain(observations, rng)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.evidence.tables import evidence_tables

    return evidence_tables(inputs.study, inputs.drawn["chains"], inputs.tables, inputs.settings)


SAMPLED = Replicates(
    rule="chains",
    title="Evidence",
    draw=_chains,
    count=chain_count,
    seconds=chain_seconds,
    uses=("design.time",),
)
STAGE = Stage(
    name="evidence",
    about=(
        "Each pair's correlation, q value and probability of a direct edge, and each taxon's "
        "connectivity, range of rank and probability of being a hub."
    ),
    tables=_tables,
    owns=("evidence",),
    needs=(NETWORKS,),
    replicates=(SAMPLED,),
    seconds=lambda size: RANK_DRAWS * size.correlation_seconds(size.taxa),
)
