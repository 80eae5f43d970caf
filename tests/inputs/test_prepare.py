"""Joining, filtering, naming and transforming."""

import json
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from inputs import lab
from inputs.lab import COUNTS, GROUPS, SAMPLES, TAXA, edited, prepared, sheet, table, turned

from hubnet._errors import InputError
from hubnet.inspection import inspect, render
from hubnet.prepare.names import LABEL_LENGTH, lineage_names, short_labels


def clr(values):
    return np.log(values) - np.log(values).mean(axis=1, keepdims=True)


def test_counts_become_their_clr(tmp_path):
    study = prepared(tmp_path).study
    filled = np.where(COUNTS == 0, 0.5, COUNTS).T
    np.testing.assert_allclose(study.values, clr(filled), atol=1e-12)
    np.testing.assert_allclose(study.reference[:, 0], np.log(filled).mean(axis=1))
    np.testing.assert_array_equal(study.depth[:, 0], COUNTS.sum(axis=0))
    assert [study.groups[index] for index in study.group_of] == GROUPS


def test_genera_are_summed_by_whole_lineage(tmp_path):
    study = prepared(tmp_path, taxonomy=lab.taxonomy()).study
    assert dict(zip(study.taxa, study.abundances.T.tolist(), strict=True)) == {
        "Bacteroides": (COUNTS[0] + COUNTS[1]).tolist(),
        "uncultured (Lachnospiraceae)": COUNTS[2].tolist(),
        "uncultured (Ruminococcaceae)": COUNTS[3].tolist(),
        "Blautia": COUNTS[4].tolist(),
        "unclassified Clostridiales": COUNTS[5].tolist(),
    }
    assert study.taxonomy["phylum"] == ["Bacteroidetes"] + ["Firmicutes"] * 4


def test_named_taxa_are_not_summed_unless_asked(tmp_path):
    names = ["A_a", "A_b", "B_a", "B_b", "C_a", "C_b"]
    files = {
        "counts": table(taxa=names),
        "taxonomy": [["id", "Genus", "Species"], *([name, *name.split("_")] for name in names)],
    }
    assert prepared(tmp_path, **files).study.taxa == names
    assert prepared(tmp_path, **files, rank="genus").study.taxa == ["A", "B", "C"]
    assert prepared(tmp_path, **files, rank="species").study.taxa[:2] == ["A a", "A b"]


def test_sequences_keep_their_ids_and_get_readable_labels(tmp_path):
    ids = ["ACGT" * 30 + "A" * number for number in range(6)]
    lineages = [[new, *row[1:]] for new, row in zip(["id", *ids], lab.taxonomy(), strict=True)]
    study = prepared(tmp_path, counts=table(taxa=ids), taxonomy=lineages, rank="none").study
    assert study.taxa == ids
    assert study.labels[:2] + study.labels[4:5] == ["Bacteroides 1", "Bacteroides 2", "Blautia"]
    assert prepared(tmp_path, counts=table(taxa=ids)).study.labels[:2] == ["ASV 1", "ASV 2"]


@settings(derandomize=True, deadline=None, database=None)
@given(st.sets(st.tuples(*[st.sampled_from(["", "A", "A 1", "uncultured", "B" * 40])] * 3)))
def test_names_and_labels_are_unique(lineages):
    names = lineage_names(sorted(lineages), ["order", "family", "genus"])
    labels = short_labels(names)
    assert len(set(names) - {""}) == len(set(labels) - {""}) == len(lineages)
    assert all(len(label) <= LABEL_LENGTH + 4 for label in labels)


@pytest.mark.parametrize("values", [COUNTS, COUNTS / COUNTS.sum(axis=0)])
def test_outputs_do_not_depend_on_the_order_of_rows_and_columns(tmp_path, values):
    rng = np.random.default_rng(1)

    def shuffled(rows):
        return [rows[0], *(rows[1 + i] for i in rng.permutation(len(rows) - 1))]

    def outputs(order):
        found = prepared(
            tmp_path,
            counts=turned(order(turned(order(table(values))))),
            metadata=order(sheet(group=[*GROUPS[:-1], "Control"], age=rng_ages)),
            taxonomy=order([[*row[:-1], "G" + row[-1][:1]] for row in lab.taxonomy()]),
            rank="family",
            design={"covariates": ["age"], "balance": True},
        )
        return found.files | {"study": pickle.dumps(found.study)}

    rng_ages = rng.random(12).tolist()
    expected = outputs(list)
    assert {"study", "preparation/filtered.tsv", "preparation/dropped.tsv"} < expected.keys()
    assert all(outputs(shuffled) == expected for _ in range(3))


def test_proportions_and_percentages_give_the_same_values(tmp_path):
    shares = COUNTS / COUNTS.sum(axis=0) * np.linspace(0.8, 1, 12)
    expected = clr(np.where(shares == 0, shares[shares > 0].min() / 2, shares).T)
    signed = [[f"{value * 100!r}%" for value in row] for row in shares.tolist()]
    for values in (shares, shares * 100, shares * 1e6, signed):
        study = prepared(tmp_path, counts=table(values)).study
        assert study.kinds == ["relative"]
        np.testing.assert_allclose(study.values, expected, atol=1e-12)


def test_whole_percentages_are_not_counts(tmp_path):
    values = np.round(COUNTS / COUNTS.sum(axis=0) * 100)
    assert prepared(tmp_path, counts=table(values)).study.kinds == ["relative"]


@pytest.mark.parametrize(
    "values",
    [
        clr(COUNTS.T + 0.5).T,
        np.log1p(COUNTS),
        np.log2(COUNTS + 1).round(4),
        np.log10(COUNTS + 1).round(4),
        np.sqrt(COUNTS / COUNTS.sum(axis=0)),
    ],
)
def test_transformed_data_needs_the_setting(tmp_path, values):
    with pytest.raises(InputError, match=r"input\.kind: transformed"):
        prepared(tmp_path, counts=table(values))
    study = prepared(tmp_path, counts=table(values), input={"kind": "transformed"}).study
    np.testing.assert_array_equal(study.values, values.T)
    assert study.present.all()


@pytest.mark.parametrize(
    ("true", "mangled"),
    [
        ("{:03d}", "{}"),
        ("{:02d}-a", "X{:02d}.a"),
        ("{:03d}", "X{:03d}"),
        ("s {:02d}", "s.{:02d}"),
        ("10317.{:03d}00", "10317.{:03d}"),
    ],
)
def test_mangled_ids_are_matched_and_keep_their_true_spelling(tmp_path, true, mangled):
    true, mangled = ([pattern.format(n) for n in range(1, 13)] for pattern in (true, mangled))
    for in_table, in_sheet in ((true, mangled), (mangled, true)):
        found = lab.loaded(tmp_path, counts=table(samples=in_table), metadata=sheet(in_sheet))
        assert found.samples == true
        assert "matched 12 sample ids" in found.notices
        np.testing.assert_array_equal(found.values, COUNTS)


def test_an_id_with_two_possible_partners_is_not_matched(tmp_path):
    counts = table(samples=["07", "007", *SAMPLES[2:]])
    found = lab.loaded(tmp_path, counts=counts, metadata=sheet(["7", "other", *SAMPLES[2:]]))
    assert found.source.only_in_table == ["007", "07"]
    assert found.source.only_in_sheet == ["7", "other"]


def test_strays_on_either_side_are_listed(tmp_path):
    result = prepared(tmp_path, metadata=edited(sheet(), 1, 0, "T-01"))
    assert result.study.samples == SAMPLES[1:]
    assert result.dropped == {
        "S-01": "in counts but not in metadata",
        "T-01": "in metadata but not in counts",
    }
    assert "'T-01'" in result.warnings


def test_row_numbers_are_not_taken_for_numeric_ids(tmp_path):
    ids = [str(number) for number in range(12, 0, -1)]
    rows = [["", "SampleID", "group"], *([n + 1, ids[n], GROUPS[n]] for n in range(12))]
    found = lab.loaded(tmp_path, counts=table(samples=ids), metadata=rows)
    assert [found.metadata.columns["group"][name] for name in ids] == GROUPS
    with pytest.raises(InputError, match="both its first column and 'mouse'"):
        lab.loaded(tmp_path, counts=table(samples=ids), metadata=edited(rows, 0, 1, "mouse"))


def test_plus_is_not_a_mangled_minus(tmp_path):
    counts = edited(table(), 0, 1, "S+01")
    assert lab.loaded(tmp_path, counts=counts).source.only_in_table == ["S+01"]


def test_letter_case_does_not_split_a_genus(tmp_path):
    lineages = edited(lab.taxonomy(), 1, 1, "BACTERIA")
    lab.assert_is_the_study(lab.loaded(tmp_path, taxonomy=lineages), lineages=True)


def test_orientation_when_both_axes_are_numbered(tmp_path):
    ids = [str(number) for number in range(1, 13)]
    files = {"counts": table(np.arange(144).reshape(12, 12), ids, ids), "metadata": sheet(ids)}
    with pytest.raises(InputError, match=r"both its rows and its columns.*input\.orientation"):
        lab.loaded(tmp_path, **files)
    assert lab.loaded(tmp_path, **files, input={"orientation": "taxa-in-rows"}).values[0, 1] == 9
    assert (
        lab.loaded(tmp_path, **files, input={"orientation": "samples-in-rows"}).values[0, 1] == 108
    )


def test_orientation_without_a_sheet(tmp_path):
    alone = {"metadata": None, "group": None}
    assert lab.loaded(tmp_path, counts=turned(table()), **alone).samples == SAMPLES
    found = lab.loaded(tmp_path, counts=table(taxa="abcdef"), **alone)
    assert found.samples == SAMPLES
    assert "by convention only; if not, set input.orientation" in found.notices


def test_words_for_nothing_are_names(tmp_path):
    names = ["NA", "None", "nan", "no", "null", "007"]
    result = prepared(
        tmp_path,
        counts=table(taxa=names),
        metadata=sheet(group=["NA", "no"] * 5 + ["None", ""]),
        groups=["no", "NA"],
    )
    assert (result.study.taxa, result.study.groups) == (sorted(names), ["no", "NA"])
    assert result.dropped["S-12"] == "no value in group"
    assert result.dropped["None"] == "not listed in groups"


def test_groups_that_differ_in_case_stay_apart_when_listed(tmp_path):
    genotypes = sheet(group=["AA", "aa"] * 6)
    assert "differ only in letter case" in prepared(tmp_path, metadata=genotypes).warnings
    assert prepared(tmp_path, metadata=genotypes, groups=["aa", "AA"]).study.groups == ["aa", "AA"]


def test_sample_filters(tmp_path):
    counts = COUNTS.copy()
    counts[:, 0], counts[:, 1], counts[:, 2] = [499, 0, 0, 0, 0, 0], [250, 250, 0, 0, 0, 0], 0
    result = prepared(
        tmp_path,
        counts=table(counts),
        metadata=sheet(group=["a"] * 10 + ["b"] * 2, site=["x"] * 3 + ["y"] + ["x"] * 8),
        filter={"samples": {"Site": ["X"]}},
    )
    assert result.study.samples == [SAMPLES[1], *SAMPLES[4:10]]
    assert result.dropped == {
        "S-01": "under filter.min_depth (500 reads) in counts",
        "S-03": "empty in counts",
        "S-04": "site is not among those of filter.samples",
        "S-11": "its group has fewer than 5 samples",
        "S-12": "its group has fewer than 5 samples",
        "b": "fewer than 5 samples",
    }


def patchy():
    """OTU5 is in half of the first group and none of the second; OTU6 in a third of each."""
    counts = COUNTS + 100
    counts[4], counts[5] = [1, 0] * 3 + [0] * 6, [1] * 4 + [0] * 8
    return table(counts)


def test_prevalence_is_judged_within_groups(tmp_path):
    result = prepared(tmp_path, counts=patchy(), filter={"min_prevalence": 0.5})
    assert result.study.taxa == TAXA[:5]
    assert "min_prevalence" in result.dropped["OTU6"]
    assert result.study.nodes.all()
    assert result.study.present[:, 4].tolist() == [True, False]


def test_the_paper_preset_gives_each_group_its_own_nodes(tmp_path):
    study = prepared(tmp_path, counts=patchy(), preset="paper").study
    assert study.nodes[:, 4:].tolist() == [[True, True], [False, True]]
    assert study.present[:, 4:].tolist() == [[True, False], [False, False]]


def test_exclusions_and_organelles(tmp_path):
    lineages = edited(lab.taxonomy(), 1, 4, "Chloroplast")
    assert "exclude_taxa: [Chloroplast]" in prepared(tmp_path, taxonomy=lineages).warnings
    excluded = ["o__chloroplast", "OTU5", "Blautai"]
    result = prepared(tmp_path, taxonomy=lineages, filter={"exclude_taxa": excluded})
    assert set(result.dropped) == {"OTU1", "OTU5"}
    np.testing.assert_array_equal(result.study.abundances[:, 0], COUNTS[1])
    assert (
        result.warnings == "filter.exclude_taxa: no taxon is called 'Blautai'. Check the spelling."
    )


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"group": "gruop"}, "no column 'gruop'.*Did you mean 'group'"),
        ({"metadata": None}, "--metadata"),
        ({"groups": ["Control", "Case"]}, "no sample has 'Case'"),
        ({"metadata": sheet(group=["HIV+"] * 12), "groups": ["HIV-"]}, "no sample has 'HIV-'"),
        ({"metadata": sheet(group="aaaaaaaabbbb"), "groups": ["a", "b"]}, "5 samples.*'b' has 4"),
        ({"group": None, "groups": ["a"]}, "group is not"),
        ({"filter": {"min_depth": 10**6}}, "Left out 12 samples: under filter.min_depth"),
        ({"filter": {"min_prevalence": 1, "exclude_taxa": TAXA}}, "leave 0 taxa"),
        (
            {"metadata": sheet("abcdefghijkl")},
            "do not match.*Only in counts.*Only in metadata: 'a'",
        ),
        ({"metadata": sheet([*SAMPLES[:5], *"abcdefg"])}, "do not match: they share 5"),
        ({"metadata": edited(sheet(), 2, 0, "S-01")}, "duplicate sample ids: 'S-01'"),
        (
            {"metadata": [[*r, x] for r, x in zip(sheet(), ["group", *"ab" * 6], strict=True)]},
            "several columns called 'group'",
        ),
        ({"taxonomy": edited(lab.taxonomy(), 2, 0, "OTU1")}, "duplicate taxon ids"),
        ({"taxonomy": [["id", "Genus"], ["a", "A"], ["b", "B"]]}, "match only 0 of the 6"),
        ({"taxonomy": sheet()}, "holds no taxonomy"),
        ({"rank": "genus"}, "--taxonomy"),
        ({"rank": "species", "taxonomy": lab.taxonomy()}, "no rank 'species'.*family, genus"),
    ],
)
def test_bad_input_stops_before_anything_is_written(tmp_path, typed, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        prepared(tmp_path, **typed)
    assert not (tmp_path / "out").exists()


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"absent\.tsv does not exist"):
        prepared(tmp_path, counts=tmp_path / "absent.tsv")


def test_inspect_tells_what_a_run_would_do(tmp_path):
    typed = {"counts": patchy(), "filter": {"min_prevalence": 0.5}}
    found = json.loads(json.dumps(inspect(lab.settings(tmp_path, **typed))))
    assert (found["samples"], found["features"]) == (12, 6)
    assert found["total"] == (COUNTS[:4] + 100).sum() + 7
    assert found["group_columns"] == {"group": {"Control": 6, "Crohné": 6}}
    assert "12 samples and 5 taxa" in render(found)
    assert "1 taxon: in under 50%" in render(found)


def test_inspect_shows_a_mismatch_instead_of_stopping(tmp_path):
    found = inspect(lab.settings(tmp_path, metadata=sheet("abcdefghijkl")))
    assert (found["only_in_table"], found["only_in_sheet"]) == (SAMPLES, list("abcdefghijkl"))
    assert "do not match" in render(found)


def test_reads_of_excluded_taxa_are_no_part_of_the_depth(tmp_path):
    # Host reads would otherwise hide that one group was sequenced less deeply.
    found = prepared(tmp_path, filter={"exclude_taxa": ["OTU1"], "min_depth": 1000})
    np.testing.assert_array_equal(found.study.depth[:, 0], COUNTS[1:].sum(axis=0))
    assert "takes 1 sample under filter.min_depth" in found.warnings
    assert "S-01" in found.warnings
