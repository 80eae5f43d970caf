from pathlib import Path

from _job import snakemake

from hubnet._files import write_tsv
from hubnet.simulate.accuracy.figures import draw
from hubnet.simulate.accuracy.tables import beside_published, summarise
from hubnet.tables.frames import records

name, table = snakemake.wildcards.table, summarise(snakemake.input.rows)
if name == "paper":
    table = beside_published(table)
write_tsv(Path(snakemake.output.table), list(table), records(table))
draw(name, table).savefig(snakemake.output.figure, dpi=130)
