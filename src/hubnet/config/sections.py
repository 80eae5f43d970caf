"""The settings, section by section. `make generated` writes this from workflow/schemas."""

from collections.abc import Mapping
from dataclasses import dataclass

from hubnet.config.schema import Config
from hubnet.config.section import Section


@dataclass(frozen=True)
class InputSettings(Section):
    kind: str
    orientation: str
    decimal: str
    part: str | None
    format: str
    missing: str
    keep: tuple[str, ...]
    sum_by: str | None


@dataclass(frozen=True)
class ExtraTableSettings(Section):
    counts: str
    taxonomy: str | None
    rank: str
    kind: str
    orientation: str
    decimal: str
    part: str | None
    format: str
    missing: str
    keep: tuple[str, ...]


@dataclass(frozen=True)
class LimitSettings(Section):
    file_mb: float
    unpacked_mb: float
    cells: int
    taxa: int
    groups: int


@dataclass(frozen=True)
class FilterSettings(Section):
    min_depth: float
    min_prevalence: float
    samples: Mapping[str, tuple[str, ...]]
    exclude_taxa: tuple[str, ...]
    nodes: str
    min_share: float
    most_abundant: int | None
    negative_controls: Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class DesignSettings(Section):
    subject: str | None
    strata: str | None
    covariates: tuple[str, ...]
    balance: bool
    cohort: str | None
    variables: tuple[str, ...]
    gradient: str | None
    load: str | tuple[str, ...] | None
    load_error: float | None
    time: str | None


@dataclass(frozen=True)
class TransformSettings(Section):
    pseudocount: float
    zeros: str
    residualise: bool


@dataclass(frozen=True)
class ModelSettings(Section):
    method: str
    also: tuple[str, ...]
    scale: str
    gamma1: float
    gamma2: float
    initial: str
    ridge: float
    criterion: str
    ebic_gamma: float
    stars_threshold: float
    stars_subsamples: int
    hubs: tuple[str, ...] | None
    hub_rule: str
    adaptive: bool
    hgl_c: float
    sparcc_threshold: float
    spiec_easi_lambdas: int
    spiec_easi_ratio: float
    spring_threshold: float
    search: str


@dataclass(frozen=True)
class BootstrapSettings(Section):
    replicates: int
    control_replicates: int | None
    threshold: float
    tuning: str


@dataclass(frozen=True)
class PermutationSettings(Section):
    replicates: int
    centre: bool
    match_depth: bool
    match_abundance: bool
    verdict: str
    network: str
    reference: str | None
    pairs: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class CohortSettings(Section):
    counts: str
    metadata: str | None
    taxonomy: str | None
    rank: str | None
    part: str | None
    kind: str | None
    orientation: str | None
    decimal: str | None
    format: str | None
    missing: str | None


@dataclass(frozen=True)
class EvidenceSettings(Section):
    false_share: float
    probabilities: bool | str
    chains: int


@dataclass(frozen=True)
class FigureSettings(Section):
    formats: tuple[str, ...]
    width: float
    labels: str | tuple[str, ...]
    colour: str | None
    pairs: int | None
    size: str
    palette: str | tuple[str, ...] | Mapping[str, str] | None
    samples_in_report: bool


@dataclass(frozen=True)
class GradientSettings(Section):
    points: int
    width: float


@dataclass(frozen=True)
class HubSettings(Section):
    rule: str
    share: float
    level: float
    cut: str


@dataclass(frozen=True)
class NetworkSettings(Section):
    matrices: bool


@dataclass(frozen=True)
class SampleSizeSettings(Section):
    draws: int


@dataclass(frozen=True)
class SensitivitySettings(Section):
    preset: str | None
    analyses: Mapping[str, Config]


@dataclass(frozen=True)
class Settings(Section):
    counts: str | None
    metadata: str | None
    taxonomy: str | None
    group: str | None
    groups: tuple[str, ...] | None
    rank: str
    input: InputSettings
    extra_tables: Mapping[str, ExtraTableSettings]
    limits: LimitSettings
    filter: FilterSettings
    design: DesignSettings
    outdir: str
    seed: int
    defaults: int
    preset: str | None
    transform: TransformSettings
    model: ModelSettings
    bootstrap: BootstrapSettings
    permutation: PermutationSettings
    cohorts: Mapping[str, CohortSettings]
    evidence: EvidenceSettings
    figures: FigureSettings
    gradient: GradientSettings
    hubs: HubSettings
    networks: NetworkSettings
    sample_size: SampleSizeSettings
    sensitivity: SensitivitySettings
