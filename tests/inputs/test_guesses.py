"""What a file leaves open is settled rightly, or with a warning."""

from pathlib import Path

import numpy as np
import pytest
from inputs import lab
from inputs.lab import COUNTS, GROUPS, LINEAGES, SAMPLES, TAXA, sheet, table, turned
from inputs.test_formats import saved, workbook

from hubnet._errors import InputError
from hubnet.config.parsing import from_file
from hubnet.io.ids import match
from hubnet.prepare.variables import Variable

ALONE = {"metadata": None, "group": None}
PERCENT = 100 * COUNTS / COUNTS.sum(axis=0)
GENERA = ["Bacteroides", "Blautia", "Dorea", "Prevotella_9", "Roseburia", "uncultured"]


@pytest.mark.parametrize("layout", [list, turned])
@pytest.mark.parametrize(
    "name", ["Size", "SD", "Std. Dev.", "Percent", "%", "Mean of controls", "max", "n_reads"]
)
def test_a_statistic_is_no_sample(tmp_path, name, layout):
    rows = table(np.column_stack([COUNTS, COUNTS.std(axis=1)]), samples=[*SAMPLES, name])
    found = lab.loaded(tmp_path, counts=layout(rows), **ALONE)
    assert (found.samples, found.source.kind) == (SAMPLES, "counts")
    assert f"set aside {name!r} as statistics" in found.notices


def test_a_statistic_may_have_any_cells_and_hides_no_total(tmp_path):
    rows = turned([*turned(table()), ["Gesamt", *COUNTS.sum(axis=1)], ["Percent", *["5%"] * 6]])
    for defaults in (2, 3):
        assert lab.loaded(tmp_path, counts=rows, defaults=defaults, **ALONE).samples == SAMPLES


def test_a_stored_study_keeps_what_is_only_called_like_a_statistic(tmp_path):
    taxa, samples = [*TAXA[:-1], "Var"], ["Max", *SAMPLES[1:]]
    found = lab.loaded(tmp_path, counts=table(COUNTS, taxa, samples), defaults=2, **ALONE)
    assert (found.taxa, found.samples) == (taxa, samples)
    assert "the samples include 'Max'" in found.notices
    assert "the taxa include 'Var'" in found.notices


def test_short_codes_of_taxa_are_no_statistics(tmp_path):
    codes = ["AKK", "BAC", "DOR", "SEM", "STD", "VAR"]
    assert lab.loaded(tmp_path, counts=table(taxa=codes)).taxa == codes


def test_sparse_percentages_may_have_bare_zeros(tmp_path):
    percent = 50 * np.tile(np.eye(6) + np.roll(np.eye(6), 1, axis=0), 2)
    cells = [[f"{value:g}%" if value else "0" for value in row] for row in percent]
    np.testing.assert_array_equal(lab.loaded(tmp_path, counts=table(cells)).values, percent)


def test_a_group_with_a_stray_full_stop_is_not_lost_in_silence(tmp_path):
    metadata = sheet(group=["Control.", *GROUPS[1:]])
    found = lab.prepared(tmp_path, metadata=metadata, groups=GROUPS[:2])
    assert "'Control.' also stands without its full stop" in found.warnings


def full_width(word):
    return "".join(chr(ord(letter) + 0xFEE0) for letter in word)


def test_full_width_letters_mean_the_same(tmp_path):
    rows = table(np.vstack([COUNTS, COUNTS[:2]]), [*TAXA, "OTU7", full_width("Unassigned")])
    lineages = [
        *lab.edited(lab.taxonomy(), 6, 6, full_width("NA")),
        ["OTU7", full_width("Unknown")],
    ]
    lineages[0][6] = full_width("Genus")
    found = lab.loaded(tmp_path, counts=rows, taxonomy=lineages)
    lab.assert_is_the_study(found, lineages=True)


@pytest.mark.parametrize(
    ("samples", "typed"),
    [
        ([*SAMPLES[:-1], "Max"], {"metadata": sheet([*SAMPLES[:-1], "Max"])}),
        ([*SAMPLES[:-1], "Max"], ALONE | {"input": {"keep": ["max"]}}),
        (["SE", "SD", *"ABCDEFGHIJ"], ALONE),
        ([f"SD_{number}" for number in range(12)], ALONE),
    ],
)
def test_a_sample_may_be_called_like_a_statistic(tmp_path, samples, typed):
    assert lab.loaded(tmp_path, counts=table(samples=samples), **typed).samples == sorted(samples)


@pytest.mark.parametrize("layout", [list, turned])
@pytest.mark.parametrize(
    "samples", [SAMPLES, [f"{site}_{n}" for site in ("Feces", "Mucosa", "Saliva") for n in "1234"]]
)
def test_latin_names_show_which_axis_holds_the_taxa(tmp_path, layout, samples):
    counts = layout(table(taxa=GENERA, samples=samples, corner=""))
    found = lab.loaded(tmp_path, counts=counts, **ALONE)
    assert found.taxa == GENERA
    assert ("which is a guess" in found.notices) == (layout is turned)


@pytest.mark.parametrize(
    ("corner", "taxa", "defaults"),
    [
        ("taxon", [f"K0000{number}" for number in range(6)], 3),
        ("", [f"K0000{number}" for number in range(6)], 2),
        ("", GENERA, 3),
    ],
)
def test_samples_may_have_latin_names(tmp_path, corner, taxa, defaults):
    towns = ["Ancona", "Bologna", "Modena", "Parma", "Siena", "Verona"]
    counts = table(COUNTS[:, :6], taxa, towns, corner)
    found = lab.loaded(tmp_path, counts=counts, defaults=defaults, **ALONE)
    assert (found.taxa, found.samples) == (taxa, towns)
    assert "look like Latin names, and were read as samples" in found.notices


@pytest.mark.parametrize(
    ("values", "told"),
    [
        (np.log2(PERCENT + 1), "log2(x + 1) of percentages"),
        (np.log1p(PERCENT), "log(x + 1) of percentages"),
        (np.log10(PERCENT + 1), "log10(x + 1) of percentages"),
        (np.sqrt(PERCENT), "square roots of percentages"),
        (np.arcsin(np.sqrt(PERCENT / 100)), "arcsine square roots of proportions"),
        ((PERCENT / 100) ** 0.25, "fourth roots of proportions"),
    ],
)
def test_transformed_shares_are_known_by_their_inverse(tmp_path, values, told):
    assert told in lab.prepared(tmp_path, counts=table(values.round(3))).warnings


@pytest.mark.parametrize("seed", range(3))
def test_shares_of_many_taxa_are_told_from_their_transformations(tmp_path, seed):
    rng = np.random.default_rng(seed)
    percent = 100 * rng.dirichlet(np.full(80, 0.4), 12).T
    taxa = [f"OTU{number}" for number in range(80)]

    def warnings(values):
        return lab.prepared(tmp_path, counts=table(values, taxa[: len(values)])).warnings

    for whole in (percent, percent.round(1), percent / 100, percent[:78], percent[:79] / 100):
        assert not warnings(whole)
    # With taxa removed afterwards, no inverse sums to 100.
    for changed in (np.log2(percent + 1), np.sqrt(percent)):
        assert "roots and logarithms" in warnings(changed[:70])


UNASSIGNED = {
    "counts": table(np.vstack([COUNTS, COUNTS[:2]]), [*TAXA, "OTU7", "OTU8"]),
    "taxonomy": [*lab.taxonomy(), ["OTU7", "Unassigned"], ["OTU8", "NA", "NA"]],
}


def test_unassigned_otus_count_for_nothing(tmp_path):
    found = lab.prepared(tmp_path, **UNASSIGNED, filter={"exclude_taxa": ["unclassified"]})
    plain = lab.prepared(tmp_path, taxonomy=lab.taxonomy())
    for name in ("samples", "filtered"):
        assert found.files[f"preparation/{name}.tsv"] == plain.files[f"preparation/{name}.tsv"]
    assert found.dropped == dict.fromkeys(["OTU7", "OTU8"], "its lineage names no taxon")
    assert "set aside 2 features" in found.warnings
    assert "no taxon is called" not in found.warnings


@pytest.mark.parametrize("typed", [{"defaults": 2}, {"input": {"keep": ["Unassigned"]}}])
def test_a_node_of_unassigned_otus_is_named_in_a_warning(tmp_path, typed):
    found = lab.prepared(tmp_path, **UNASSIGNED, **typed)
    assert "unclassified" in found.study.taxa
    share = COUNTS[:2].sum() / (COUNTS.sum() + COUNTS[:2].sum())
    assert f"the node 'unclassified' ({share:.1%} of the kept total)" in found.warnings


def test_unassigned_otus_that_are_not_summed_stay(tmp_path):
    assert len(lab.prepared(tmp_path, **UNASSIGNED, rank="none").study.taxa) == 8


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("joined", [False, True])
def test_rows_known_only_by_a_lineage_are_added_up(tmp_path, joined, order):
    names = [["taxonomy"], *([lab.greengenes(names)] for names in LINEAGES)]
    names = names if joined else [row[1:] for row in lab.taxonomy()]
    names[1] = [name.replace("Bacteroides", "bacteroides") for name in names[1]]
    counts = [[*left, *right[1:]][::order] for left, right in zip(names, table(), strict=True)]
    found = lab.prepared(tmp_path, counts=counts, rank="genus")
    with_ids = lab.prepared(tmp_path, taxonomy=lab.taxonomy())
    assert found.files["preparation/filtered.tsv"] == with_ids.files["preparation/filtered.tsv"]
    assert "the rows that share one were added up" in found.warnings


def test_a_statistic_in_the_first_column_is_no_id(tmp_path):
    rows = turned([*turned(table(taxa=GENERA, corner="Genus")), ["SD", *COUNTS.std(axis=1)]])
    assert lab.loaded(tmp_path, counts=[row[::-1] for row in rows], **ALONE).taxa == GENERA


@pytest.mark.parametrize("cell", ["1.200E+03", "1,200e3"])
def test_a_mantissa_has_no_thousands(tmp_path, cell):
    lab.assert_is_the_study(lab.loaded(tmp_path, counts=lab.edited(table(), 1, 1, cell)))


def test_a_stacked_profile_may_not_repeat_a_row(tmp_path):
    taxa = ["k__A", "k__A|p__B", "k__A|p__C", "k__A|p__C"]
    with pytest.raises(InputError, match="duplicate taxon ids"):
        lab.loaded(tmp_path, counts=table([COUNTS[:3].sum(axis=0), *COUNTS[:3]], taxa))


@pytest.mark.parametrize(
    ("ours", "theirs", "paired"),
    [
        (["a_S7", "b_S12_L001", "c_S3_R1.fastq.gz"], ["a", "b", "c"], 3),
        (["Gut_S1_S40_L001", "Gut_S2_S41_L001"], ["Gut_S1", "Gut_S2"], 2),
        (["Gut_S1.k2report", "Gut_S2.k2report"], ["Gut_S1", "Gut_S2"], 2),
        (["Gut_S1", "Skin_S1"], ["Gut_S2", "Skin_S2"], 0),
        (["a_S1_L001", "a_S1_L002"], ["a"], 0),
    ],
)
def test_illuminas_sample_number_is_no_part_of_an_id(ours, theirs, paired):
    assert match(ours, theirs) == dict(list(zip(ours, theirs, strict=False))[:paired])


def later_ids(*more):
    rows = zip(SAMPLES, GROUPS, strict=True)
    return [["plot", "library", "group"], *([7, *row] for row in [*rows, *more])]


def test_only_samples_outside_the_table_may_repeat_in_the_sheet(tmp_path):
    strays = [("lake", "Control")] * 2
    lab.assert_is_the_study(lab.loaded(tmp_path, metadata=later_ids(*strays)))
    lab.assert_is_the_study(lab.loaded(tmp_path, metadata=[*sheet(), *strays]))
    with pytest.raises(InputError, match="column 'library': duplicate sample ids: 'S-01'"):
        lab.loaded(tmp_path, metadata=later_ids(("S-01", "Crohné")))


@pytest.mark.parametrize("with_table", [False, True])
def test_columns_are_found_on_any_worksheet(tmp_path, with_table):
    ages = [["sample", "age"], *([name, 20 + n] for n, name in enumerate(SAMPLES))]
    sheets = {"Hosts": [ages[0], *ages[:0:-1]], "Arms": sheet()}
    book = saved(workbook(**sheets, **({"Counts": table()} if with_table else {})))
    files = {"counts": book, "metadata": None} if with_table else {"metadata": book}
    lab.assert_is_the_study(lab.loaded(tmp_path, **files))
    found = lab.loaded(tmp_path, **files, design={"covariates": ["age"]})
    lab.assert_is_the_study(found)
    assert found.metadata.columns["age"] == {name: str(age) for name, age in ages[1:]}


@pytest.mark.parametrize("exponent", ["e+200", "E-200", "e200"])
def test_numbers_of_any_size_are_numbers(tmp_path, exponent):
    def covariates(ending):
        metadata = sheet(dose=[f"{n * n % 7}.67{ending}" for n in range(12)])
        return lab.prepared(tmp_path, metadata=metadata, design={"covariates": ["dose"]})

    np.testing.assert_allclose(
        covariates(exponent).study.covariates, covariates("").study.covariates
    )
    assert Variable.read("well", ["12E104", "3E101"]).kind == "category"


def test_a_number_with_a_unit_is_named_as_such(tmp_path):
    metadata = sheet(depth=[f"{5 + n} cm" for n in range(12)])
    with pytest.raises(InputError, match="numbers with a unit, such as '10 cm'"):
        lab.prepared(tmp_path, metadata=metadata, design={"covariates": ["depth"]})


@pytest.mark.parametrize(
    "line", ["group:\u00a0diet", "group\u00a0: diet", "\u00a0\u00a0kind: auto"]
)
def test_a_no_break_space_in_a_config_is_named(tmp_path, line):
    path = lab.write(tmp_path, "config.yaml", f"rank: a\u00a0b  # c:\u00a0d\ninput:\n{line}\n")
    with pytest.raises(InputError, match="line 3 has a no-break space"):
        from_file(Path(path))
