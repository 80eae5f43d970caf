"""Other settings, other methods and fewer samples, on a study whose network is known."""

import numpy as np
import pandas as pd
import pytest
from report.audit import assert_true_to_tables
from report.drawn import clashes, styled
from toy_studies import chain_counts, study_of

import hubnet
from hubnet._errors import InputError
from hubnet.analyses import STAGES
from hubnet.analyses.methods import report as methods
from hubnet.analyses.methods.figures import FIGURES as METHODS
from hubnet.analyses.sample_size import tables as sample_size
from hubnet.analyses.sample_size.figures import FIGURES as SAMPLE_SIZE
from hubnet.analyses.sample_size.report import sections as size_sections
from hubnet.analyses.sensitivity import report as sensitivity
from hubnet.analyses.sensitivity.figures import FIGURES as SENSITIVITY
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.analyses.topology import figures as topology
from hubnet.config.defaults import resolve
from hubnet.report.results import ResultsView
from hubnet.resample.fitting import fit_groups

KINDS = (*METHODS, *SENSITIVITY, *SAMPLE_SIZE)

TAXA = [f"Genus{letter}" for letter in "abcdefghijklmnopqrstuvwx"]
QUICK = {"bootstrap": {"replicates": 10}, "permutation": {"replicates": 39}}


def inputs():
    """In `big`, Genusa drives the next eight taxa. Everywhere, Genusw drives the rare Genusx."""
    rng = np.random.default_rng(5)
    logs = rng.normal(size=(240, 24))
    logs[:160, 1:9] = 0.7 * (logs[:160, 1:9] + logs[:160, :1] * np.resize([1, -1], 8))
    logs[:, 23] = 2 * logs[:, 22] - 5
    counts = pd.DataFrame(rng.poisson(np.exp(5 + logs)), [f"s{i:03}" for i in range(240)], TAXA)
    return counts, pd.DataFrame({"arm": ["big"] * 160 + ["small"] * 80}, counts.index)


def analyse(**config):
    return hubnet.analyse(*inputs(), group="arm", cores=1, **QUICK | config)


@pytest.fixture(scope="module")
def results():
    own = {
        "common": {"filter": {"min_prevalence": 0.9}},
        "same": {},
        "sparcc": {"model": {"method": "sparcc"}},
        "no edges": {"model": {"method": "sparcc", "sparcc_threshold": 0.99}},
    }
    also = {"also": ["sparcc", "spiec-easi"]}
    return analyse(sensitivity={"analyses": own}, model=also, sample_size={"draws": 1})


def test_a_finding_holds_is_lost_or_goes_untested(results):
    hubs = results.tables["sensitivity/hubs"].set_index(["group", "taxon"])
    assert hubs.loc["big", "Genusa"].analyses == 4
    assert "no edges" in hubs.loc["big", "Genusa"].lost_in
    outcomes = results.tables["sensitivity/outcomes"]
    assert (outcomes.outcome[outcomes.analysis == "same"] == "held").all()
    rare = outcomes[(outcomes.group == "big") & (outcomes.target == "Genusx")]
    assert rare.outcome[rare.source == "Genusw"].tolist() == ["untested", "lost", "held", "held"]
    edges = results.tables["sensitivity/edges"].set_index(["group", "source", "target"])
    assert len(edges) == results.edges.stable.sum()
    assert edges.loc["big", "Genusw", "Genusx"].tolist() == ["positive", 2, 3, "no edges"]
    assert results.tables["sensitivity/tests"].test.tolist()[0] == "verdict"


def test_a_method_gives_the_same_as_main_method_further_method_and_analysis(results):
    alone = analyse(model={"method": "sparcc"})
    edges = results.tables["methods/edges"].query("method == 'sparcc'")
    assert edges.correlation.tolist() == alone.edges.correlation.tolist()
    assert edges.support.tolist() == alone.edges.support.tolist()
    assert edges.partial_correlation.isna().all()
    assert alone.edges.partial_correlation.isna().all()
    assert alone.tables["networks/big/correlation"].shape == (24, 25)
    repeat = results.tables["sensitivity/analyses"].query("analysis == 'sparcc'")
    assert repeat.stable_edges.tolist() == alone.tables["networks/summary"].stable_edges.tolist()


def test_more_samples_find_more_of_the_star_and_groups_meet_at_one_size(results):
    curve = results.tables["sample_size/curve"]
    assert curve[curve.equal_size].samples.tolist() == [80, 80]
    big = curve[curve.group == "big"].set_index("samples")
    assert big.index.tolist() == [20, 40, 60, 80, 120, 160]
    assert big.stable_edges[20] < big.stable_edges[120]
    assert big.stable_edges[160] == results.tables["networks/summary"].stable_edges[0]
    assert big.agreement[80] > 0.5
    assert np.isnan(big.agreement[120])


def test_the_keystone_planted_in_the_counts_has_its_role_in_most_replicates(results):
    roles = results.tables["topology/roles"].query("role != 'peripheral'")
    assert roles[["group", "taxon", "role"]].values.tolist() == [["big", "Genusa", "module hub"]]
    assert roles.role_share.item() > 0.5


def test_subsamples_are_disjoint_and_keep_subjects_whole_and_strata_mixed(monkeypatch):
    subject = np.arange(48) // 2
    study = study_of(chain_counts(48), [0] * 48, subject=subject, stratum=subject % 2)
    settings, taken = resolve(QUICK), []
    (fit,) = fit_groups(study, settings)

    def watched(study, group, rows, fit, settings):
        taken.append(rows)

    monkeypatch.setattr(sample_size, "_subsample", watched)
    next(sample_size.subsampled(study, 0, fit, settings, [0]))
    assert [rows.sum() for rows in taken] == [12, 12, 24, 24, 36]
    assert (taken[2] != taken[3]).all()
    assert all((rows[::2] == rows[1::2]).all() for rows in taken)
    assert all(study.stratum[rows].mean() == 0.5 for rows in taken)


@pytest.mark.parametrize("millimetres", [180, 85])
def test_each_answer_has_its_figure_and_sentences(results, millimetres):
    view = ResultsView(results._files, results.settings, STAGES)
    assert_true_to_tables(view)
    with styled(millimetres=millimetres):
        kinds = (*KINDS, *topology.FIGURES)
        drawings = [drawing for kind in kinds for drawing in kind(view)]
        assert [clashes(drawing.figure) for drawing in drawings] == [[]] * 4
    sections = [*methods.sections(view), *sensitivity.sections(view), *size_sections(view)]
    text = " ".join(sentence for section in sections for sentence in section.sentences)
    for phrase in ("plain correlations", "Under 3 other choices", "With 80 samples each"):
        assert phrase in text


def test_empty_networks_of_few_samples_are_valid_everywhere():
    counts, sheet = (table.iloc[154:166] for table in inputs())
    more = {"model": {"also": ["spring"]}, "sensitivity": {"analyses": {"seed": {"seed": 2}}}}
    noise = counts.iloc[:, 10:15]
    found = hubnet.analyse(
        noise, sheet, group="arm", cores=1, sample_size={"draws": 1}, **more | QUICK
    )
    view = ResultsView(found._files, found.settings)
    assert not found.edges.stable.any()
    assert found.tables["topology/roles"].empty
    assert "No repeat of the analysis had a hub" in next(sensitivity.sections(view)).sentences[0]
    with styled():
        assert not any(clashes(d.figure) for kind in KINDS for d in kind(view))


def test_the_preset_changes_one_thing_at_a_time_and_keeps_the_users_choices():
    settings = resolve({"sensitivity": {"preset": "standard"}, "rank": "family", "seed": 7})
    planned = {analysis.name: analysis.settings for analysis in analyses(settings)}
    assert list(planned) == [
        *("prevalence 10%", "prevalence 40%", "pseudocount zeros", "censored zeros"),
        *("hw", "spiec-easi", "spring", "sparcc", "seed 8", "seed 9"),
    ]
    expected = settings.changed(sensitivity={"preset": None}, filter={"min_prevalence": 0.1})
    assert planned["prevalence 10%"] == expected


def test_an_analysis_can_leave_a_method_that_the_studys_keys_selected():
    own = {"new": {"hubs": {"rule": "test"}, "transform": {"zeros": "scores"}}, "old": {"seed": 2}}
    typed = {"hubs": {"share": 0.2}, "transform": {"pseudocount": 1}}
    new, old = (a.settings for a in analyses(resolve(typed | {"sensitivity": {"analyses": own}})))
    assert (new.hubs.rule, new.transform.zeros) == ("test", "scores")
    assert (old.hubs.share, old.transform.pseudocount) == (0.2, 1)


def test_an_analysis_can_take_the_papers_recipe():
    (paper,) = analyses(resolve({"sensitivity": {"analyses": {"paper": {"preset": "paper"}}}}))
    assert paper.settings.model == resolve({"preset": "paper"}).model


@pytest.mark.parametrize(
    "changes", [{"sensitivity": {"preset": "standard"}}, {"filter": {"min_share": 0.9}}]
)
def test_an_analysis_that_cannot_run_is_refused_by_name(changes):
    with pytest.raises(InputError, match=r"sensitivity\.analyses\.mine"):
        analyse(sensitivity={"analyses": {"mine": changes}})
