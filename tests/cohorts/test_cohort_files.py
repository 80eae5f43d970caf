"""Cohorts in separate files."""

import pandas as pd
import pytest
from cohort_studies import NAMES, cohort_frames, prepared

from hubnet.analysis import prepare
from hubnet.api import settings_for
from hubnet.config.inputs import check_inputs
from hubnet.tables.frames import Tables

COUNTS, SHEET = cohort_frames(size=12)
COUNTS = COUNTS.rename(columns=lambda taxon: "Genus" + "abcdefghijkl"[int(taxon[1:])])


def files(**changes):
    own = {name: SHEET.site == name for name in NAMES}
    given = {
        n: {"counts": COUNTS[rows], "metadata": SHEET[rows][["state"]]} for n, rows in own.items()
    }
    return {name: entry | changes.get(name, {}) for name, entry in given.items()}


def read(cohorts, **config):
    settings, held = settings_for({"cohorts": cohorts, "group": "state"} | config)
    check_inputs(settings, held)
    return prepare(settings, held)


def as_otus(counts, phylum, renamed=()):
    """Two OTUs a genus, numbered in an order of the pipeline's own."""
    genera = list(counts.columns[:: 1 if phylum == "Firmicutes" else -1])
    halves = [part for g in genera for part in (counts[g] // 2, counts[g] - counts[g] // 2)]
    ids = [f"OTU{number}" for number in range(len(halves))]
    names = [dict(renamed).get(genus, genus) for genus in genera for _ in "12"]
    taxonomy = pd.DataFrame({"phylum": phylum, "genus": names}, ids).rename_axis("id")
    return {"counts": pd.concat(halves, axis=1, keys=ids), "taxonomy": taxonomy}


@pytest.mark.parametrize("shared_sheet", [False, True])
def test_separate_files_give_the_study_that_one_table_gives(shared_sheet):
    cohorts, config = dict(reversed(files().items())), {}
    if shared_sheet:
        cohorts, config = (
            {n: {"counts": own["counts"]} for n, own in cohorts.items()},
            {"metadata": SHEET},
        )
    apart, whole = read(cohorts, **config), prepared(COUNTS, SHEET)[0]
    for name in ("samples", "taxa", "dropped", "filtered", "transformed"):
        assert apart.files[f"preparation/{name}.tsv"] == whole.files[f"preparation/{name}.tsv"]
    assert (apart.study.cohorts.names, apart.warnings) == (list(NAMES), [])


def test_taxa_are_matched_across_pipelines_and_the_rest_are_listed():
    given = files()
    found = read(
        files(
            east=as_otus(given["east"]["counts"], "Firmicutes"),
            north=as_otus(given["north"]["counts"], "Bacillota", {"Genusc": "Novum"}),
            west={"counts": given["west"]["counts"].rename(columns=str.upper)},
        )
    )
    tables = Tables(found.files)
    matches = tables["preparation/matched_taxa"].set_index(["taxon", "cohort"])
    assert matches.matched_by["Genusa"].tolist() == ["lowest rank", "lowest rank", "name"]
    assert matches.query("cohorts == 1").index.tolist() == [("Novum", "north")]
    filtered = tables["preparation/filtered"].set_index("taxon")
    assert filtered.loc["Genusa"].tolist() == COUNTS.Genusa.tolist()
    assert found.study.cohorts.measured[:, 2].tolist() == [True, False, True]
    assert "above all 'Novum'" in found.files["preparation/summary.json"].decode()


@pytest.mark.parametrize("cohort", ["east", "north"])
def test_ids_that_are_lineages_match_plain_names(cohort):
    counts = files()[cohort]["counts"].add_prefix("k__Bacteria;p__P;c__C;o__O;f__F;g__")
    study = read(files(**{cohort: {"counts": counts}})).study
    assert (study.abundances == COUNTS.to_numpy()).all()


def test_counts_and_percentages_pool_as_shares_and_shallow_samples_still_go():
    given = files()
    east, north = given["east"]["counts"].copy(), given["north"]["counts"]
    east.iloc[0] = 1
    percent = 100 * north.div(north.sum(axis=1), axis=0)
    study = read(files(east={"counts": east}, north={"counts": percent})).study
    assert (study.kinds, study.samples[0]) == (["relative"], "s001")
    assert study.abundances.sum(axis=1) == pytest.approx(1)


def test_ids_that_cohorts_share_get_the_cohorts_name():
    east = files()["east"]
    found = read(files(north=east))
    assert {"east:s000", "north:s000", "west:s048"} <= set(found.study.samples)
    assert any("in several cohorts" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("cohorts", "config", "message"),
    [
        (files(), {"counts": COUNTS}, "Keep one"),
        ({"east": files()["east"]}, {}, "lists one cohort"),
        (files(west={"metadata": SHEET[["site"]]}), {}, r"west.metadata.tsv: no column 'state'"),
        (files(west={"metadata": SHEET[:24]}), {}, "west.counts.tsv"),
        (files(west={"kind": "transformed"}), {}, "cannot be pooled with abundances"),
        (files(west={"counts": COUNTS[48:].add_prefix("x")}), {}, "'west' shares 0 taxa"),
        (files(west={"counts": COUNTS[48:].add_prefix("x")}), {}, "Only in it: 'xGenusa'"),
        (
            {name: {"counts": COUNTS} for name in "ab"},
            {"metadata": SHEET},
            "share one sample sheet",
        ),
    ],
)
def test_files_that_cannot_be_pooled_are_refused(cohorts, config, message):
    with pytest.raises(ValueError, match=message):
        read(cohorts, **config)
