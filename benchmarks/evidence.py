"""How far the evidence can be believed: the figures of docs/accuracy.md.

python benchmarks/evidence.py [simulated layouts real truths cost]

Each trial that is named writes docs/accuracy/evidence_<trial>.tsv. The summaries and the plot are
then made from the tables that are there.
"""

import sys

import common
import pandas as pd
from evidence_trials import real, simulated, truths
from matplotlib import rc_context
from matplotlib.figure import Figure

from hubnet.report.figures.style import STYLE

FOLDER = common.ROOT / "docs/accuracy"
TRIALS = {
    "simulated": simulated.simulated,
    "layouts": simulated.layouts,
    "real": real.real,
    "truths": truths.truths,
    "cost": simulated.cost,
}
OF_SIMULATIONS = {
    "probable a study": "probable / studies",
    "false share": "probable_false / probable",
    "of stable": "stable_false / stable",
    "true over stable": "(probable - probable_false) / (stable - stable_false)",
    "of true edges": "(probable - probable_false) / edges",
    "expected over false": "expected_false / stable_false",
    "associations": "associations",
    "false": "associations_false / associations",
    "planted": "planted",
    "found": "planted_found / planted",
    "hubs": "hubs",
    "false hubs": "hubs_false",
}
OF_REAL_DATA = {
    "probable": "probable",
    "reversed": "probable_reversed / probable",
    "stable": "stable",
    "stable reversed": "stable_reversed / stable",
    "likeliest reversed": "likeliest_reversed / stable",
    "connectivity": "connectivity / studies",
    "stable degree": "stable_degree / studies",
    "hubs": "hubs",
}
OF_TRUTHS = {
    name: f"{name} / studies" for name in ("true_edges", "edges", "roc_area", "best_found")
}
SUMMARIES = [
    ("simulated", ["samples"], OF_SIMULATIONS),
    ("simulated", ["samples", "simulator"], OF_SIMULATIONS),
    ("simulated", ["samples", "graph"], OF_SIMULATIONS),
    (
        "simulated",
        ["samples"],
        {"all": "ranks_covered / ranked", "top": "leaders_covered / leaders"},
    ),
    ("layouts", ["layout"], OF_SIMULATIONS),
    ("real", ["trial"], OF_REAL_DATA),
    ("real", ["trial", "samples"], OF_REAL_DATA),
    (
        "truths",
        ["benchmark", "method"],
        OF_TRUTHS
        | {"false share": "false / edges", "expected over false": "expected_false / false"},
    ),
    ("cost", ["taxa", "samples"], {"seconds": "seconds"} | OF_SIMULATIONS),
]


def calibration_plot(studies: pd.DataFrame) -> None:
    with rc_context(STYLE):
        figure = Figure(figsize=(7, 2.5), layout="constrained")
        grid = figure.subplots(1, 3, sharey=True)
        for axes, (samples, own) in zip(grid, studies.groupby("samples"), strict=True):
            axes.plot([0, 1], [0, 1], color="0.7")
            for simulator, rows in own.groupby("simulator"):
                pairs, expected, true = (
                    rows.filter(regex=rf"^{name}_\d").sum().to_numpy()
                    for name in ("pairs", "expected", "true")
                )
                shown = pairs >= 10
                x, y = expected[shown] / pairs[shown], true[shown] / pairs[shown]
                axes.plot(x, y, marker="o", markersize=3, label=simulator)
            axes.set(title=f"{samples} samples", xlabel="Probability")
        grid[0].set_ylabel("Share that are true edges")
        grid[0].legend()
        figure.savefig(FOLDER / "calibration.png", dpi=130)


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(TRIALS):
        sys.exit(f"There is no trial {min(unknown)}. Name any of: {', '.join(TRIALS)}.")
    common.print_machine()
    paths = {name: FOLDER / f"evidence_{name}.tsv" for name in TRIALS}
    for name in sys.argv[1:]:
        pd.DataFrame(TRIALS[name]()).to_csv(paths[name], sep="\t", index=False, float_format="%.5g")
    tables = {name: pd.read_csv(path, sep="\t") for name, path in paths.items() if path.exists()}
    for name, keys, measures in SUMMARIES:
        if name in tables:
            sums = tables[name].assign(studies=1).groupby(keys).sum(numeric_only=True)
            found = {title: sums.eval(formula) for title, formula in measures.items()}
            print(f"\n{sums[['studies']].assign(**found).round(3).to_string()}")
    if "simulated" in tables:
        calibration_plot(tables["simulated"])


if __name__ == "__main__":
    main()
