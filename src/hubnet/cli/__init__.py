"""The `hubnet` command. Each subcommand imports what it needs, so that all start quickly."""

import json
import shlex
import sys
from pathlib import Path
from typing import Any

import click

from hubnet._errors import InputError
from hubnet._version import __version__
from hubnet.cli.replicating import replicate
from hubnet.config import parsing
from hubnet.config.defaults import resolve
from hubnet.config.schema import Config, merge


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except InputError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            if error.filename is None:
                raise
            raise click.ClickException(f"{error.filename}: {error.strerror}.") from None


_metadata = click.option("--metadata", metavar="FILE", help="The sample sheet.")
_taxonomy = click.option("--taxonomy", metavar="FILE", help="The taxa's lineages.")
_group = click.option("--group", metavar="COLUMN", help="The sample sheet's column of groups.")
_rank = click.option("--rank", metavar="RANK", help="The rank to sum to, or none.  [default: auto]")
_set = click.option(
    "--set",
    "assignments",
    multiple=True,
    metavar="SECTION.KEY=VALUE",
    help="Any other setting; may be repeated.",
)
_cores = click.option(
    "--cores", type=click.IntRange(min=1), metavar="N", help="Cores to use.  [default: all]"
)
_profile = click.option(
    "--profile", metavar="NAME", help="Run on a cluster: slurm, generic or a Snakemake profile."
)
_snakemake_options = click.argument("options", nargs=-1, metavar="[-- SNAKEMAKE OPTIONS]")


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="hubnet")
def main() -> None:
    """Microbial association networks with hubs, from a count table to a report."""


@main.command()
@click.option("--counts", metavar="FILE", help="The table of counts or relative abundances.")
@_metadata
@_taxonomy
@_group
@_rank
@click.option("--out", "outdir", metavar="DIR", help="The folder for the results.")
@click.option(
    "--config", type=Path, metavar="FILE", help="A config file; the other options win over it."
)
@_set
@_cores
@_profile
@_snakemake_options
def run(
    config: Path | None,
    assignments: tuple[str, ...],
    cores: int | None,
    profile: str | None,
    options: tuple[str, ...],
    **named: str | None,
) -> None:
    """Run a study, or go on with one that was stopped or changed."""
    from hubnet.cli.launch import launch
    from hubnet.config.stored import read_config
    from hubnet.scheduling.outcome import warn

    in_file, warnings = read_config(config) if config else ({}, [])
    typed = merge(in_file, _from_options(named, assignments))
    if not config and not {"counts", "outdir"} <= typed.keys():
        raise click.UsageError("Give --counts and --out, or --config.")
    warn(warnings)
    sys.exit(launch(typed, cores, profile, options, from_file=bool(config)))


@main.command()
@click.argument("folder", type=Path, metavar="DIR")
@click.option(
    "--out", type=Path, required=True, metavar="NEW", help="The folder for the new results."
)
@click.option(
    "--inputs", type=Path, metavar="DIR", help="The folder of the input files, if they have moved."
)
@_cores
@_profile
@_snakemake_options
def rerun(
    folder: Path,
    out: Path,
    inputs: Path | None,
    cores: int | None,
    profile: str | None,
    options: tuple[str, ...],
) -> None:
    """Repeat the study in DIR from its provenance.json, and say whether the tables match."""
    from hubnet.cli.launch import launch
    from hubnet.cli.repeating import changes, check_free, repeated, verdict
    from hubnet.results.provenance import Provenance

    record = Provenance.read(folder)
    if out.resolve() == folder.resolve():
        raise InputError(
            f"--out is {folder} itself. Name a new folder, so that both can be compared."
        )
    typed = repeated(record, folder, inputs) | {"outdir": str(out.resolve())}
    check_free(out, resolve(typed))
    if status := launch(typed, cores, profile, options):
        sys.exit(status)
    for change in changes(record, Provenance.read(out)):
        click.echo(f"Since the first run, {change}.")
    same, lines = verdict(folder, out)
    click.echo("\n".join(lines))
    sys.exit(0 if same else 1)


@main.command()
@click.argument("counts", metavar="FILE")
@_metadata
@_taxonomy
@_group
@_rank
@_set
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def inspect(assignments: tuple[str, ...], as_json: bool, **named: str | None) -> None:
    """Show how a table is read, before running a study on it."""
    from hubnet import inspection
    from hubnet.config.inputs import check_inputs

    settings = resolve(_from_options(named, assignments))
    check_inputs(settings)
    found = inspection.inspect(settings)
    click.echo(
        json.dumps(found, indent=2, ensure_ascii=False) if as_json else inspection.render(found)
    )


@main.command()
@click.argument("folder", type=Path, metavar="DIR")
def init(folder: Path) -> None:
    """Write DIR/config.yaml, with every default as a comment."""
    from hubnet._files import written_whole
    from hubnet.config.template import config_template

    path = folder / "config.yaml"
    if path.exists():
        raise InputError(f"{path} exists already. Edit it, or name another folder.")
    with written_whole(path) as partial:
        partial.write_text(config_template(), encoding="utf-8")
    click.echo(f"Wrote {path}. Edit it, then: hubnet run --config {shlex.quote(str(path))}")


main.add_command(replicate)


def _from_options(named: dict[str, str | None], assignments: tuple[str, ...]) -> Config:
    given = {key: value for key, value in named.items() if value is not None}
    typed = parsing.from_mapping(given, "the command line")
    return merge(typed, parsing.from_assignments(assignments, "--set"))
