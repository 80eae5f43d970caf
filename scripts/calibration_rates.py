from pathlib import Path

import pandas as pd
from _job import snakemake

from hubnet._files import write_tsv
from hubnet.simulate.calibration.rates import summarise
from hubnet.tables.frames import records

runs = pd.concat(pd.read_csv(path, sep="\t") for path in snakemake.input.runs)
rates = summarise(runs, snakemake.params.pooled, snakemake.wildcards.table == "level")
write_tsv(Path(snakemake.output.rates), list(rates), records(rates))
