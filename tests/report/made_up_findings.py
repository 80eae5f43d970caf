"""The tables of the tests of correlations and of the optional analyses, for a made-up study."""

from report.made_up import change, view, write

from hubnet.analyses.sensitivity.plan import analyses


def add(results, **tables):
    """Tables by their names, with `__` for the slash."""
    for name, rows in tables.items():
        write(results.files.root, name.replace("__", "/"), rows)
    return view(results.files.root, results.settings)


def add_rewiring(results, verdict="yes", p=0.01, rewired=2, pair_p=0.36, kept=0.71, tested=None):
    """The first taxa are rewired, in the test of all groups at once if there is one."""
    taxa, runs = list(results.taxa), results.table("comparison/summary").rows
    tested = tested or len(taxa)
    lead = {side: runs[-1][side] for side in ("group_a", "group_b")}
    groups = [group.name for group in results.groups]
    tests, correlations = [], []
    for run in runs:
        own = {side: run[side] for side in lead}
        found = rewired if own == lead else 0
        for number, taxon in enumerate([None, *taxa]):
            passes = number <= found and found > 0
            tests.append(
                own
                | {"taxon": taxon, "status": "tested" if number <= tested else "too rare"}
                | {"statistic": 9 - number, "p_value": 0.005, "p_adjusted": 0.02 if passes else 0.9}
                | {"rank": number if passes and taxon else None, "explained_share": 0.1}
                | {"fewest_reads": 45 if number == len(taxa) else 17333, "fewest_samples": 20}
            )
    for source in taxa[: max(rewired, 1)]:
        for group, value in zip(groups, [0.33, -0.16, *[0.1] * len(groups)], strict=False):
            pair = {"source": source, "target": taxa[-1], "group": group, "correlation": value}
            correlations.append(lead | pair | {"statistic": 3, "p_adjusted": pair_p})
    about = {"abundance_matched": kept < 1, "reads_kept": kept, "rewiring_taxa": tested}
    change(results, "comparison/summary", {}, **about)
    for name in ("global", "agreement", "taxa", "edges", *["overall"] * (len(runs) > 1)):
        change(results, f"comparison/{name}", {}, p_adjusted=1)
    row = {"verdict": verdict, "test": "network_rewiring", "p_adjusted": p, "rule": "rewiring"}
    return add(
        results,
        comparison__rewiring=tests,
        comparison__correlations=correlations,
        comparison__verdict=[row | lead],
    )


def add_sensitivity(results, lost, hubs=()):
    """`lost` gives, by kind of finding, the repeats that lose it; `hubs` the repeats' own hubs."""
    group, names = results.groups[0].name, [each.name for each in analyses(results.settings)]
    claims = {
        "hub": (group, None, "Taxon00", None),
        "edge": (group, None, "Taxon01", "Taxon02"),
        "rewired": (group, results.groups[1].name, "Taxon01", None),
        "verdict": (None,) * 4,
    }
    outcomes = [
        dict(zip(("group", "group_b", "source", "target"), claim, strict=True))
        | {"kind": kind, "analysis": name}
        | {"outcome": "lost" if name in lost.get(kind, ()) else "held"}
        for kind, claim in claims.items()
        for name in names
    ]
    found = [
        {"analysis": name, "group": group, "hubs": dict(hubs).get(name, "Taxon00")}
        | {"not_run": "It needs counts." if name == "spring" else None}
        for name in names
    ]
    tests = [{"test": test, "result": "yes"} for test in ("verdict", "rewired")]
    return add(
        results,
        sensitivity__outcomes=outcomes,
        sensitivity__analyses=found,
        sensitivity__tests=tests,
    )


def add_curve(results, edges, agreement):
    """`edges` are the stable ones with 20, 30 and 40 samples; with fewer, the last sizes."""
    rows = [
        {
            "group": group.name,
            "samples": samples,
            "equal_size": samples == 40,
            "stable_edges": count,
        }
        | {"agreement": agreement if samples == 20 else None}
        for group in results.groups
        for samples, count in zip((20, 30, 40)[-len(edges) :], edges, strict=True)
    ]
    return add(results, sample_size__curve=rows)


def add_variable(results, name="ph"):
    """It explains half of the edges, and is tied to two taxa; to one of them by two levels."""
    group = results.groups[0]
    counts = {"stable_without": 8, "kept": 3, "explained": 4, "slipped": 1}
    counts |= {"group": group.name, "gained": len(group.stable) - 3}
    own = {"group": group.name, "variable": name}
    ties = [own | {"taxon": f"Taxon0{number}", "stable": True} for number in (1, 2, 2)]
    return add(
        results,
        environment__summary=[counts],
        environment__associations=ties,
        environment__explained_hubs=[own | {"taxon": "Taxon05"}],
    )


def add_screen(results, **drives):
    """Columns of categories, each with whether it drives the first group's network."""
    rows = [
        {"group": results.groups[0].name, "variable": name, "kind": "category", "skipped": None}
        | {"network": "stable", "edges": 22, "weakened": 12, "correlation_lost": 0.4}
        | {"p_adjusted": 0.005 if found else None, "drives": found}
        for name, found in drives.items()
    ]
    unusable = {"variable": "site", "drives": False, "skipped": "nearly every sample has its own"}
    return add(results, environment__drivers=[*rows, rows[0] | unusable])


def add_gradient(results, reason=None, p=0.02, least=0.001, followed=True):
    group = results.groups[0].name
    summary = {"group": group, "gradient": results.settings.design.gradient, "reason": reason}
    summary |= {"method": "hw-direct" if followed else None, "shuffled": "samples"}
    summary |= {"permutations": 64, "least_p_adjusted": least, "tested_taxa": 2, "reads_kept": 0.5}
    tests = [
        {"group": group, "taxon": taxon, "statistic": 3, "p_adjusted": None if reason else p}
        | {"partner": None, "reason": reason}
        for taxon in [None, "Taxon01", "Taxon02"][: 1 if reason else 3]
    ]
    points = {"gradient__points": [{"group": group, "point": 4}]} if followed else {}
    return add(results, gradient__summary=[summary], gradient__rewiring=tests, **points)
