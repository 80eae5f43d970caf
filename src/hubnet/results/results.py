"""A finished study, as the Python interface gives it."""

import html
import os
import warnings
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from hubnet._errors import InputError
from hubnet._software import checksum
from hubnet.analyses import STAGES
from hubnet.config.sections import Settings
from hubnet.config.stored import correct_config
from hubnet.report.requests import checked_support
from hubnet.results.folder import Folder, part_of
from hubnet.results.migration import migrated_tables
from hubnet.results.provenance import Provenance
from hubnet.tables import names
from hubnet.tables.frames import Tables, records
from hubnet.tables.joined import edges_with_evidence, nodes_with_evidence

if TYPE_CHECKING:
    import igraph
    from matplotlib.figure import Figure

_DRAWN = ("figures", "report", "provenance")
_CAPTIONS = "figures/captions.tsv"


class Results:
    """The tables, networks and figures of a study. `hubnet.analyse` and `hubnet.load` make one."""

    def __init__(
        self,
        files: Mapping[str, bytes],
        provenance: Provenance,
        migrated: Mapping[str, bytes] | None = None,
    ) -> None:
        # `write` keeps an old study's tables as they were, so that a rerun can be compared.
        self._stored, self._migrated = files, dict(migrated or {})
        self._files, self._provenance = {**files, **self._migrated}, provenance

    @property
    def settings(self) -> Settings:
        """Every setting, defaults included, as in ``results.settings.bootstrap.threshold``."""
        return self._provenance.settings

    @property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        """Every table, by its path without .tsv."""
        return Tables(self._files)

    @property
    def groups(self) -> list[str]:
        return list(self._folders())

    @property
    def edges(self) -> pd.DataFrame:
        """The fitted edges of all groups. Those of the stable networks have `stable` true."""
        return self._stacked(edges_with_evidence)

    @property
    def nodes(self) -> pd.DataFrame:
        """A row per group and taxon."""
        return self._stacked(nodes_with_evidence)

    def graph(self, group: str | None = None, *, support: float | None = None) -> "igraph.Graph":
        """A group's stable network, with the columns of its nodes and edges as attributes.

        With `support`, the fitted edges that have at least that; 0 gives the fitted network.
        A vertex's `name` is its taxon, and an edge's `weight` the size of its strength.
        """
        import igraph

        folders = self._folders()
        if group is None and len(folders) == 1:
            (group,) = folders
        if group not in folders:
            raise InputError(f"There is no group {group!r}. Name one of: {', '.join(folders)}.")
        nodes = nodes_with_evidence(self.tables, group, folders[group])
        edges = edges_with_evidence(self.tables, group, folders[group])
        kept = edges["stable"] if support is None else edges["support"] >= checked_support(support)
        nodes, edges = nodes.assign(name=nodes["taxon"]), edges[kept]
        strength = edges["partial_correlation"].fillna(edges.get("correlation", 0))
        graph = igraph.Graph.DictList(records(nodes), records(edges.assign(weight=strength.abs())))
        graph["name"] = group
        if self.settings.design.load:
            graph["abundances"] = "absolute"
        return graph

    def figure(self, name: str, **options: Any) -> "Figure":
        """A figure of figures/, by its name without the ending, or `pair` or `neighbours`.

        `pair` needs a `source` and a `target`, and `neighbours` a `taxon`. Further options hold
        for this call: any key of the `figures` settings, and the least `support` of an edge.
        """
        from hubnet.report.figures.on_request import requested_figure
        from hubnet.report.results import ResultsView

        return requested_figure(ResultsView(self._files, self.settings, STAGES), name, options)

    def methods(self, full: bool = False) -> str:
        """A manuscript's paragraph, or with `full` a supplement's text, and its references."""
        from hubnet.report import manuscript
        from hubnet.report.results import ResultsView

        view = ResultsView(self._files, self.settings, STAGES)
        write = manuscript.full if full else manuscript.short
        return manuscript.with_references(write(view, self._provenance.versions))

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Write the tables, figures and report. Only files that hubnet wrote are replaced."""
        from hubnet.report.files import figure_files, report_files
        from hubnet.report.results import ResultsView

        target = Folder(Path(folder).expanduser().resolve())
        files = {name: self._stored[name] for name in self._stored if part_of(name) not in _DRAWN}
        moved = {name: str(target.root / name) for name in files if part_of(name) == names.INPUTS}
        provenance = self._provenance
        # Data that were in memory take the place of an earlier study's. Any other input stays.
        earlier = [name for name in target.own_files() if moved or part_of(name) != names.INPUTS]
        if stored_in := provenance.settings.outdir:  # They were written once before.
            moved = {str(Path(stored_in, name)): place for name, place in moved.items()}
            moved |= _copied_inputs(provenance, target.root)
        elsewhere = [Path(path) for path in provenance.inputs if path not in moved]
        target.check_holds_no_replication()
        target.check_spares(elsewhere, [*files, *earlier])
        target.check_free(files)
        if moved or not provenance.settings.outdir:
            provenance = provenance.moved(moved, str(target.root))
        files |= figure_files(ResultsView(files | self._migrated, provenance.settings, STAGES))
        files[names.PROVENANCE] = provenance.as_file()
        files |= report_files(ResultsView(files | self._migrated, provenance.settings, STAGES))
        target.check_free(files)
        for name in target.edited_files():
            kept = target.place_for_edited(name)
            warnings.warn(f"{name} was edited. Your version is kept as {kept}.", stacklevel=2)
        with target.claimed() if target.lock.exists() else nullcontext():
            target.clear(set(map(part_of, earlier)), self.settings.defaults)
            for part in dict.fromkeys(map(part_of, files)):
                own = {name: content for name, content in files.items() if part_of(name) == part}
                target.write(part, own, self.settings.defaults, "written from Python")
            correct_config(provenance.settings.changed(outdir=str(target.root)), target.root)

    def __repr__(self) -> str:
        return (
            f"hubnet results\n{self._overview().to_string(index=False)}\n{self._verdict()}".strip()
        )

    def _repr_html_(self) -> str:
        table = self._overview().to_html(index=False, border=0)
        return f"<b>hubnet results</b>{table}<p>{html.escape(self._verdict())}</p>"

    def _overview(self) -> pd.DataFrame:
        summary, nodes = self.tables["networks/summary"], self.nodes
        hubs = nodes[nodes["hub"]].sort_values("degree", ascending=False, kind="stable")
        named = hubs.groupby("group")["label"].agg(", ".join)
        shown = summary[["group", "samples", "taxa", "fitted_edges", "stable_edges"]]
        shown = shown.assign(hubs=[named.get(group, "none") for group in summary["group"]])
        if self.settings.design.load:
            shown = shown.assign(abundances="absolute")
        return shown if self.settings.group else shown.drop(columns="group")

    def _verdict(self) -> str:
        from hubnet.report.results import ResultsView
        from hubnet.report.summary import first_screen

        view = ResultsView(self._files, self.settings, STAGES)
        answer = first_screen(view)["differences"].headline
        return f"Do the networks differ? {answer}" * (len(view.groups) > 1)

    def _folders(self) -> dict[str, str]:
        groups = self.tables.get("networks/summary")
        if groups is None:  # A study that was archived with only some of its tables.
            found = list(self.tables["preparation/samples"]["group"].unique())
            return dict(zip(found, names.folder_names(found), strict=True))
        return dict(zip(groups["group"], groups["folder"], strict=True))

    def _stacked(self, table: Callable[..., pd.DataFrame]) -> pd.DataFrame:
        tables = {
            group: table(self.tables, group, folder).rename(columns={"group": "rank_group"})
            for group, folder in self._folders().items()
        }
        return pd.concat(tables, names=["group", None]).reset_index(0).reset_index(drop=True)


def load(folder: str | os.PathLike[str]) -> Results:
    """The finished study in a folder, whichever release of hubnet wrote it."""
    root = Path(folder).expanduser().resolve()
    provenance = Provenance.read(root)
    stored = Folder(root)
    if stored.records_folder.exists() and "report" not in stored.records():
        raise InputError(
            f"The study in {root} is not finished. Repeat the command that started it."
        )
    # Read now, so that a later run in that folder cannot change what this object says.
    files = stored.files()
    kept = {name: files[name] for name in files if part_of(name) not in _DRAWN}
    if _CAPTIONS in files:  # Users may reword these; no result rests on them.
        kept[_CAPTIONS] = (root / _CAPTIONS).read_bytes()
    if not files.checksums:
        _check_unfiltered(kept, root)
    return Results(kept, provenance, migrated_tables(kept))


def _copied_inputs(provenance: Provenance, root: Path) -> dict[str, str]:
    """The new paths of the inputs that were copied or moved along with the results to `root`."""
    return {
        path: str(place)
        for path, recorded in provenance.inputs.items()
        if (place := provenance.beside(path, root)) != Path(path)
        and place.is_file()
        and checksum(place) == recorded
    }


def _check_unfiltered(files: Mapping[str, bytes], root: Path) -> None:
    """Earlier releases kept no checksums, but the summary counts the edges, which users filter."""
    tables = Tables(files)
    changed = [name for name in tables if not files[f"{name}.tsv"].strip()]
    if not changed and "networks/summary" in tables:
        changed = [
            name
            for group in records(tables["networks/summary"])
            if (name := f"networks/{group['folder']}/edges") in tables
            and len(tables[name]) < group["fitted_edges"]
        ]
    if changed:
        raise InputError(
            f"{root / changed[0]}.tsv has lost rows since hubnet wrote it. Put the original back, "
            "or make the study anew with `hubnet rerun`."
        )
