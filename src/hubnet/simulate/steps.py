"""The jobs of the accuracy and calibration workflows, each given a script's `snakemake` object."""

from pathlib import Path
from typing import Any

import pandas as pd

from hubnet._files import write_tsv
from hubnet._storage import store, stored
from hubnet.simulate.accuracy import figures, tables
from hubnet.simulate.accuracy.jobs import Job
from hubnet.simulate.accuracy.studies import real_counts
from hubnet.simulate.accuracy.trial import run_job
from hubnet.simulate.calibration import figure, plan, rates
from hubnet.tables.frames import records


def template(snakemake: Any) -> None:
    store(snakemake.output.counts, real_counts(Path(snakemake.input.study[0])))


def accuracy_runs(snakemake: Any) -> None:
    params = snakemake.params
    real = stored(snakemake.input.template[0]) if snakemake.input.template else None
    jobs = map(Job.from_params, params.jobs)
    rows = [row for job in jobs for row in run_job(job, params.seed, real, params.rscript)]
    pd.DataFrame(rows).to_csv(snakemake.output.rows, sep="\t", index=False)


def accuracy_table(snakemake: Any) -> None:
    name, table = snakemake.wildcards.table, tables.summarise(snakemake.input.rows)
    if name == "paper":
        table = tables.beside_published(table)
    write_tsv(Path(snakemake.output.table), list(table), records(table))
    figures.draw(name, table).savefig(snakemake.output.figure, dpi=130)


def calibration_runs(snakemake: Any) -> None:
    params, wildcards = snakemake.params, snakemake.wildcards
    design = params.rows, wildcards.counts, int(wildcards.taxa), params.runs, params.seed
    runs = plan.simulate(*design, snakemake.input.study[0])
    runs.to_csv(snakemake.output.runs, sep="\t", index=False)


def calibration_rates(snakemake: Any) -> None:
    runs = pd.concat(pd.read_csv(path, sep="\t") for path in snakemake.input.runs)
    table = rates.summarise(runs, snakemake.params.pooled, snakemake.wildcards.table == "level")
    write_tsv(Path(snakemake.output.rates), list(table), records(table))


def calibration_figure(snakemake: Any) -> None:
    table = pd.read_csv(snakemake.input.rates, sep="\t")
    figure.draw_level(table, snakemake.params.pooled).savefig(snakemake.output.figure, dpi=130)
