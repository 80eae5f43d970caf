"""What the usual headers mean."""

import re
from collections.abc import Sequence

from hubnet.io.ids import bare, mostly

_SAMPLE = re.compile(r"x?samples?(ids?|names?)?")
_FEATURE = re.compile(r"x?(z?otus?|asvs?|features?|taxa|taxon|cladename)(ids?|names?)?")
_ID = re.compile(r"x?(ids?|names?|index|rownames|taxonomy)")
_LINEAGE = re.compile(r"(consensus)?(lineage|taxonomy)|taxon|taxa|classification")
_ANCILLARY = re.compile(
    r"(ncbi|clade)?tax(onomy|on)?ids?|taxonomy(lvl|level)|confidence|consensus|(rep)?seq(uence)?"
    r"|(seq(uence)?)?length|evalue|p?ident(ity)?|prevalence"
)
_SUMMARY = re.compile(
    r"(grand|row|col|column|sample|otu|asv)?(totals?|sums)(reads|counts?|abundance|sum)?"
    r"|(row|col|column)sum|mean|average"
)
_TOTAL_WORD = re.compile(r"(?<![a-z])((sub)?totale?s?|sum|summe|somme|suma|soma|gesamt)(?![a-z])")
_STATISTIC = re.compile(
    r"(otu|asv|cluster)?size|sd|se|sem|cv|std|var|iqr|min(imum)?|max(imum)?|range|rank|pct|perc"
    r"|(n|num|no|numberof)(reads|seqs|sequences|samples)|(read)?counts?|reads|freq(uency)?"
    r"|(rel(ative)?)?abund(ance)?|relab|occurrences?|occupancy|spread|[pq]val(ue)?|padj|fdr"
    r"|log2?(fc|foldchange)"
)
_STATISTIC_WORD = re.compile(
    r"(?<![a-z])(mean|average|avg|median|std?[ ._]*(dev|err)|standard[ ._](deviation|error)"
    r"|variance|percent(age)?|proportion|prevalence|mittelwert|moyenne|promedio)(?![a-z])"
)
_MEASUREMENT = re.compile(
    r"age(years|months|weeks|days)?|sex|gender|bmi|ph|(body)?weight|height|temperature|batch|run"
    r"|day|week|year|time(point)?|replicate|group|(read|seq|sequencing)?depth|reads|lib(rary)?size"
    r"|shannon|simpson|chao1?|richness|evenness|median|min|max|sd|stdev|numberof.+"
    r"|(subject|patient|host|mouse|cage)(id)?|visit|dose|observed(otus|asvs|features)?|faithpd"
    r"|(f[a]?ecal|serum|plasma|hs|host|soil|water)?"
    r"(crp|calprotectin|hba1c|age|bmi|ph|salinity|moisture|conductivity|temp(erature)?"
    r"|(body)?weight|height|latitude|longitude|elevation|altitude)"
    r"([mnuµμ]?g(per)?(d?l|ml|g)|kg(m2)?|c?m|c|y(ea)?rs?|psu|percent)?"
)


def is_sample_header(header: str) -> bool:
    return bool(_SAMPLE.fullmatch(bare(header)))


def is_feature_header(header: str) -> bool:
    return bool(_FEATURE.fullmatch(bare(header)))


def is_id_header(header: str) -> bool:
    return any(pattern.fullmatch(bare(header)) for pattern in (_SAMPLE, _FEATURE, _ID))


def is_lineage_header(header: str) -> bool:
    return bool(_LINEAGE.fullmatch(bare(header)))


def is_ancillary_header(header: str) -> bool:
    """Whether the column describes taxa, even if it holds numbers."""
    return bool(_ANCILLARY.fullmatch(bare(header)))


def is_summary_header(header: str) -> bool:
    return bool(_SUMMARY.fullmatch(bare(header)))


def is_statistic(name: str) -> bool:
    """Whether the name is that of a figure about all samples: `Size`, `SD`, `Mean of controls`."""
    worded = _STATISTIC_WORD.search(name.casefold()) and not re.search(r"\d", name)
    return bool(worded or name == "%" or _STATISTIC.fullmatch(bare(name)))


def statistics_among(names: Sequence[str]) -> set[str]:
    """Among short codes, only longer names count: `SE` is a site, beside `NE` and `SW`."""
    are_codes = mostly(lambda name: name.isalpha() and len(name) <= 3, names)
    return {name for name in names if is_statistic(name) and not (are_codes and len(name) <= 3)}


def mentions_total(name: str) -> bool:
    return bool(_TOTAL_WORD.search(name.casefold()))


def is_unlike_a_taxon(name: str) -> bool:
    """Whether the name is that of a measurement or a statistic."""
    is_total = mentions_total(name) and len(name.split()) < 5
    return is_total or bool(_MEASUREMENT.fullmatch(bare(name)))
