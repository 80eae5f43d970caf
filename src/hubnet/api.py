"""`hubnet.analyse`: a whole study from Python."""

import hashlib
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import cpu_count
from threadpoolctl import threadpool_limits

from hubnet._errors import InputError
from hubnet._software import check_unchanged, checksum
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.analysis import analysed, prepare
from hubnet.config import parsing
from hubnet.config.defaults import resolve, with_paths
from hubnet.config.inputs import check_inputs, input_files
from hubnet.config.schema import Config
from hubnet.config.sections import Settings
from hubnet.results.provenance import Provenance
from hubnet.results.results import Results
from hubnet.stages.run import Pool
from hubnet.stages.unused import unused_settings
from hubnet.tables.names import INPUTS, folder_names


def analyse(
    counts: Any = None,
    metadata: Any = None,
    taxonomy: Any = None,
    *,
    group: str | None = None,
    cores: int | None = None,
    **config: Any,
) -> Results:
    """Run a study in this process, without Snakemake and without writing a file.

    Parameters
    ----------
    counts
        Counts or relative abundances: a data frame with ids in its index and columns (taxa in
        either), a BIOM table, AnnData, or the path of any file that `hubnet run` reads.
        None if `cohorts` names the tables.
    metadata
        The sample sheet: a data frame or series indexed by sample, or a path.
    taxonomy
        The taxa's lineages: a data frame or series indexed by taxon, or a path.
    group
        The column of `metadata` whose values each get a network. None makes one network.
    cores
        The number of processes; all cores by default. No result depends on it.
    **config
        Any other key of a config file but `outdir`. A section is a dictionary, as in
        ``bootstrap={"replicates": 200}``.

    Returns
    -------
    Results
        The tables, networks and figures. Its `write` method saves them, with the report.

    Raises
    ------
    ValueError
        For bad data or settings, before any network is fitted. The message gives the remedy.

    Examples
    --------
    Two of ten taxa rise and fall together:

    >>> import numpy as np, pandas as pd, hubnet
    >>> rng = np.random.default_rng(0)
    >>> logs = rng.normal(size=(80, 10))
    >>> logs[:, 1] = logs[:, 0] + 0.3 * logs[:, 1]
    >>> counts = pd.DataFrame(rng.poisson(np.exp(5 + logs)), columns=list("ABCDEFGHIJ"))
    >>> counts.index = [f"sample{number}" for number in range(80)]
    >>> results = hubnet.analyse(counts.T, bootstrap={"replicates": 20}, cores=1)
    >>> strongest = results.edges.nlargest(1, "partial_correlation")
    >>> strongest[["source", "target", "stable"]].values.tolist()
    [['A', 'B', True]]
    """
    if cores is not None and (not isinstance(cores, int) or cores < 1):
        raise InputError(f"cores must be a whole number, at least 1, not {cores!r}.")
    if "outdir" in config:
        raise InputError("hubnet.analyse writes no file. Call .write(folder) on its results.")
    inputs = {"counts": counts, "metadata": metadata, "taxonomy": taxonomy}
    settings, in_memory = settings_for(config | inputs | {"group": group})
    check_inputs(settings, in_memory)
    checksums = {
        path: hashlib.sha256(in_memory[path]).hexdigest()
        if path in in_memory
        else checksum(Path(path))
        for path in input_files(settings)
    }
    for text in unused_settings(config, [settings, *(one.settings for one in analyses(settings))]):
        warnings.warn(text, stacklevel=2)
    with threadpool_limits(1):
        prepared = prepare(settings, in_memory)
    check_unchanged({path: sha for path, sha in checksums.items() if path not in in_memory})
    for text in prepared.warnings:
        warnings.warn(text, stacklevel=2)
    files = analysed(prepared, settings, Pool(cores or cpu_count(), _progress_bar))
    provenance = Provenance.of_this_run(settings.changed(outdir=""), checksums).without_snakemake()
    return Results(in_memory | prepared.files | files, provenance)


def settings_for(config: Config) -> tuple[Settings, dict[str, bytes]]:
    """The settings, and the text of a file for each data frame or BIOM table among them.

    Such data are then read as any file is, and `Results.write` can keep them for `hubnet rerun`.
    """
    in_memory: dict[str, bytes] = {}
    config = _with_data_as_files(config, "", in_memory)
    for key in ("extra_tables", "cohorts"):
        if isinstance(named := config.get(key), Mapping):
            config[key] = {
                name: _with_data_as_files(own, f"{prefix}.", in_memory)
                if isinstance(own, dict)
                else own
                for (name, own), prefix in zip(
                    named.items(), folder_names(list(named)), strict=True
                )
            }
    # Under a folder that cannot exist, so that no file on this machine is mistaken for them.
    stand_ins = {name: str(Path(os.devnull, name)) for name in in_memory}
    typed = parsing.from_mapping(with_paths(config, stand_ins), "hubnet.analyse")
    return resolve(with_paths(typed, {path: name for name, path in stand_ins.items()})), in_memory


def _with_data_as_files(entry: Config, prefix: str, in_memory: dict[str, bytes]) -> Config:
    entry = dict(entry)
    for role in ("counts", "metadata", "taxonomy"):
        data = entry.get(role)
        if data is None or isinstance(data, str | os.PathLike):
            continue
        ending, content = _as_file(data, prefix + role)
        entry[role] = f"{INPUTS}/{prefix}{role}.{ending}"
        in_memory[entry[role]] = content
        if role == "counts" and prefix:
            entry.setdefault("decimal", "point")
        elif role == "counts" and isinstance(entry.get("input", {}), dict):
            entry["input"] = {"decimal": "point"} | entry.get("input", {})
    return entry


def _as_file(data: Any, role: str) -> tuple[str, bytes]:
    if isinstance(data, pd.Series):
        data = data.to_frame()
    if isinstance(data, pd.DataFrame):
        if data.index.nlevels > 1 or data.columns.nlevels > 1:
            raise InputError(f"{role} has a MultiIndex. Give each row and column one id.")
        if role.endswith("counts") and data.index.name is None and data.size:
            # Read without index_col, a table has row numbers, and its ids in the first column.
            ids_inside = isinstance(data.index, pd.RangeIndex) and isinstance(data.iat[0, 0], str)
            data = data.set_index(data.columns[0]) if ids_inside else data.rename_axis("id")
        return "tsv", data.to_csv(sep="\t", lineterminator="\n").encode()
    if "biom" in sys.modules and isinstance(data, sys.modules["biom"].Table):
        return "biom", data.to_json("hubnet").encode()
    if all(hasattr(data, part) for part in ("X", "layers", "obs", "var")):
        from hubnet.io.readers import h5ad

        return "h5ad", h5ad.as_bytes(data)
    raise InputError(
        f"{role} must be a data frame, a BIOM table or a path, or AnnData, "
        f"not {type(data).__name__}."
    )


def _progress_bar(items: Iterable[Any], title: str, total: int) -> Iterable[Any]:
    """Wrap `items` in a progress bar, which shows only in a notebook or a terminal."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that a notebook has no widgets; the plain bar will do
        from tqdm.auto import tqdm

    notebook = "ipykernel" in sys.modules
    return tqdm(items, title, total, leave=False, disable=False if notebook else None)
