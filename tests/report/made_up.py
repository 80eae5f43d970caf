"""Result tables as docs/outputs.md describes them, for a study whose content the test decides."""

import itertools

import igraph
import numpy as np

from hubnet._files import json_bytes, read_tsv, write_bytes, write_tsv
from hubnet.analyses import STAGES
from hubnet.config.defaults import resolve
from hubnet.report.files import figure_files
from hubnet.report.results import ResultsView
from hubnet.results.folder import Files
from hubnet.results.migration import migrated_tables
from hubnet.tables.names import folder_names

AWKWARD = [
    "<b>x</b>",
    "</script>",
    "=1+1",
    "a/b",
    "$x_1$",
    "Müller 腸",
    "007",
    "_x0041_",
    "<r>y</r>",
]
METRICS = ["density", "clustering", "mean_betweenness", "mean_path_length"]
AGREEMENTS = ["largest_edge_difference", "hub_jaccard", "module_rand"]
KINDS_OF_EDGE = [
    "Differs in the test (1)",
    "Lean only (7)",
    "Obese only (6)",
    "Both, opposite signs (1)",
    "Both, same sign (13)",
    "Near miss: fitted in both (1)",
    "Too rare in one group to say (1)",
    "Negative",
]


class Loaded(dict):
    """The files as `hubnet.load` gives them, which works out the verdict and the doubts."""

    def __init__(self, files):
        super().__init__({**files, **migrated_tables(files)})
        self.root = files.root


def view(root, settings):
    """Of all the files that are there now."""
    names = [str(path.relative_to(root)) for path in root.rglob("*.*")]
    if not settings.permutation.replicates:
        names = [name for name in names if not name.startswith("comparison/")]
    return ResultsView(Loaded(Files(root, names)), settings, STAGES)


def write_json(path, content):
    write_bytes(path, json_bytes(content))


def draw(results):
    """Write the figures, and return the study with them."""
    for name, content in figure_files(results).items():
        write_bytes(results.files.root / name, content)
    return view(results.files.root, results.settings)


def write(root, name, rows, columns=""):
    write_tsv(root / f"{name}.tsv", list(rows[0]) if rows else columns.split(), rows)


def change(results, name, where, **values):
    """Set cells of the rows that match, and return the study as it now reads."""
    rows = read_tsv(results.files.root / f"{name}.tsv")
    matching = [row for row in rows if where.items() <= row.items()]
    assert matching
    for row in matching:
        row.update(values)
    write(results.files.root, name, rows)
    return view(results.files.root, results.settings)


def study(root, groups=("Lean", "Obese"), taxa=30, empty=(), names=(), phyla=None, **typed):
    """Taxon g is the hub of group g, joined to the last quarter of the taxa. No test passes.

    Each group also has a chain of stable edges through the first half of the taxa, and fitted
    edges of support 0.5 between taxa two apart.
    """
    settings = resolve({"counts": "counts.tsv", "group": "bmi"} | typed)
    ids = [*names, *(f"Taxon{index:02d}" for index in range(len(names), taxa))]
    phyla = phyla or ["Firmicutes", "Bacteroidetes", "Proteobacteria"]
    lineages = [
        {"taxon": name, "label": name, "phylum": phyla[i % len(phyla)], "family": f"Family{i % 9}"}
        for i, name in enumerate(ids)
    ]
    folders = folder_names(groups)
    write(root, "preparation/taxa", lineages)
    write(root, "preparation/samples", [{"sample": "007", "group": g, "depth": 9} for g in groups])
    write(root, "preparation/dropped", [{"what": "taxon", "id": "1e5", "reason": "too rare"}])
    source = {"role": "counts", "file": "counts.tsv", "format": "TSV", "kind": "counts"}
    source |= {"orientation": "taxa in rows", "samples": 80, "features": taxa + 1, "total": 12345}
    described = [
        {"name": name, "folder": folder, "samples": 40, "subjects": 40, "median_depth": 2000}
        for name, folder in zip(groups, folders, strict=True)
    ]
    summary = {"inputs": [source], "rank": "none", "ranks": ["phylum", "family"], "taxa": taxa}
    summary |= {"samples": 40 * len(groups), "groups": described, "within_subject": False}
    write_json(root / "preparation/summary.json", summary | {"notices": []})
    versions = {"hubnet": "0.1.0", "snakemake": "9.27.2", "numpy": "0.7.4", "igraph": "1.0.0"}
    write_json(
        root / "provenance.json",
        {"config": settings.as_config(), "inputs": [], "versions": versions},
    )
    xy = np.random.default_rng(0).uniform(-1, 1, (taxa, 2))
    summaries = [
        _network(root, index, name, folder, lineages, xy, name in empty)
        for index, (name, folder) in enumerate(zip(groups, folders, strict=True))
    ]
    write(root, "networks/summary", summaries)
    if len(groups) > 1 and settings.permutation.replicates:
        _comparison(root, groups, ids, settings)
    return view(root, settings)


def _network(root, index, name, folder, lineages, xy, empty):
    p, ids = len(lineages), [row["taxon"] for row in lineages]
    fitted = {(i, i + 1): (0.2, 0.9) for i in range(p // 2)}
    fitted |= {(i, i + 2): (0.05, 0.5) for i in range(p - 2)}
    fitted |= {(index, j): (-0.3 if j % 2 else 0.3, 1.0) for j in range(p - p // 4, p)}
    edges = [
        {"source": ids[i], "target": ids[j], "partial_correlation": r, "support": s}
        | {"stable": s >= 0.8}
        for (i, j), (r, s) in ({} if empty else fitted).items()
    ]
    stable = igraph.Graph(p, [] if empty else [e for e, (_, s) in fitted.items() if s >= 0.8])
    degrees, fitted_degrees = stable.degree(), igraph.Graph(p, [] if empty else fitted).degree()
    nodes = [
        row
        | {"prevalence": 0.9, "absent": False, "fitted_degree": f, "degree": d}
        | {"degree_centrality": d / (p - 1), "betweenness": 0.1, "closeness": 0.2}
        | {"eigenvector": 0.3, "module": 1 + i % 3 if d else None, "hub": i == index and not empty}
        | {"hub_share": 0.95 if i == index else 0.1, "degree_low": f // 2, "degree_high": f + 2}
        | {"x": xy[i, 0], "y": xy[i, 1]}
        for i, (row, d, f) in enumerate(zip(lineages, degrees, fitted_degrees, strict=True))
    ]
    path = [
        {
            "lambda": 0.09 * 10 ** (-k / (40 if index % 2 else 8)),
            "edges": 3 * k,
            "score": (k - 12) ** 2,
            "selected": k == 12,
        }
        for k in range(1 if empty else 21)
    ]
    write(root, f"networks/{folder}/nodes", nodes)
    write(root, f"networks/{folder}/path", path)
    columns = "source target partial_correlation support stable"
    write(root, f"networks/{folder}/edges", edges, columns)
    return (
        {"group": name, "folder": folder, "samples": 40, "effective_samples": 40, "taxa": p}
        | {"method": "hw", "scale": "correlation", "lambda": 0.25, "bic": 100.0, "at_cap": False}
        | {"converged": True, "within_subject": False, "fitted_edges": len(edges)}
        | {"stable_edges": stable.ecount(), "stability": None if empty else 0.75}
        | {"replicates": 100, "degenerate_replicates": 0, "unconverged_replicates": 0}
        | {"hubs": int(not empty), "density": stable.density(), "clustering": None}
    )


def _comparison(root, groups, ids, settings):
    rng, count = np.random.default_rng(1), 200
    pairs = [
        {"group_a": a, "group_b": b, "network": settings.permutation.network}
        for a, b in itertools.combinations(groups, 2)
    ]
    about = {"taxa": len(ids), "permutations": count, "exhaustive": False, "smallest_p": 1 / 1001}
    about |= {"samples_left_out": 0}
    about |= {"depth_matched": False, "degenerate_replicates": 0, "unconverged_replicates": 0}
    values, whole = (
        {"value_a": 0.2, "value_b": 0.1},
        {"p_value": 0.5, "p_holm": 1.0, "p_westfall_young": 1.0},
    )
    local = {"p_value": 0.5, "q_value": 0.9, "p_westfall_young": 1.0}
    tables = {
        "summary": [about],
        "global": [{"metric": m} | values | whole | {"replicates": count} for m in METRICS],
        "agreement": [
            {"metric": m, "value": 0.3} | whole | {"replicates": count} for m in AGREEMENTS
        ],
        "taxa": [
            {"taxon": taxon, "status": "tested", "metric": metric}
            | values
            | local
            | {"expected_difference": 0.0}
            for taxon in ids
            for metric in ("degree_centrality", "betweenness", "closeness", "eigenvector")
        ],
        "edges": [{"source": a, "target": b} | values | local for a, b in itertools.pairwise(ids)],
        "networks": [
            {"group": group, "source": ids[3], "target": target, "partial_correlation": 0.1}
            for group, degree in zip(groups, (1, 11), strict=False)
            for target in ids[4 : 4 + degree]
        ],
        "permutations": [
            {"metric": metric, "replicate": replicate, "value": rng.normal()}
            for metric in METRICS + AGREEMENTS
            for replicate in range(count + 1)
        ],
    }
    tables = {name: [pair | row for pair in pairs for row in rows] for name, rows in tables.items()}
    write(root, "comparison/overall", [], "network metric statistic p_value p_westfall_young")
    if len(groups) > 2:
        tables["summary"].append(tables["summary"][0] | {"group_a": None, "group_b": None})
        overall = {"statistic": 0.1, "p_value": 0.5, "p_westfall_young": 1.0, "replicates": count}
        tables["overall"] = [{"network": "fitted", "metric": m} | overall for m in METRICS]
    for name, rows in tables.items():
        write(root, f"comparison/{name}", rows)


def every_kind_of_edge(root):
    """Lean against Obese, with the legend KINDS_OF_EDGE."""
    results = study(root)
    edges = "networks/Obese/edges"
    change(results, edges, {"source": "Taxon02", "target": "Taxon03"}, partial_correlation=-0.2)
    change(results, edges, {"source": "Taxon05", "target": "Taxon06"}, support=0.7, stable=False)
    change(results, "networks/Lean/nodes", {"taxon": "Taxon29"}, prevalence=0.05)
    return change(results, "comparison/edges", {"source": "Taxon02"}, p_westfall_young=0.01)


def add_checks(results, warning="Group Lean has 9 samples.", **verdicts):
    """Checks of the first group's hub, passed unless `verdicts` say otherwise."""
    group, root = results.groups[0], results.files.root
    findings = [{"check": "depth", "group": "", "level": "ok", "text": "Depths are alike."}]
    if warning:
        findings.append({"check": "samples", "group": "", "level": "warning", "text": warning})
    hub = {"group": group.name, "taxon": group.hubs[0]["taxon"], "hub": True, "degree": 8}
    hub |= {"degree_beside_decoys": 8, "decoy_degree": 2, "beats_decoys": True, "variance_rank": 4}
    hub |= {"degree_on_other_scale": 7, "hub_on_other_scale": True}
    copies = [
        {"group": group.name, "copy": copy, "fitted_edges": 5, "stable_edges": copy, "hubs": 0}
        for copy in (1, 2)
    ]
    write(root, "checks/findings", findings)
    write(root, "checks/hubs", [hub | verdicts])
    write(root, "checks/shuffled", copies)
    return view(root, results.settings)


def add_methods(results):
    group, root = results.groups[0], results.files.root
    fit = {"group": group.name, "scale": "correlation", "at_cap": False, "converged": True}
    fits = [fit | {"method": method, "fitted_edges": 40, "hubs": 1} for method in ("hw", "mb")]
    hubs = [
        {"group": group.name, "method": method, "taxon": taxon, "degree": 9}
        for method, taxon in zip(("hw", "mb"), results.taxa, strict=False)
    ]
    overlap = {"method_a": "hw", "method_b": "mb", "shared_edges": 20, "jaccard": 1 / 3}
    write(root, "methods/summary", fits)
    write(root, "methods/hubs", hubs)
    write(root, "methods/overlap", [{"group": group.name} | overlap])
    return view(root, results.settings)
