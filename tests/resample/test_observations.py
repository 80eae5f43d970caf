import numpy as np
import pytest
from toy_studies import chain_counts, study_of

from hubnet._errors import InputError
from hubnet.config.defaults import resolve
from hubnet.resample.observations import observe, observe_group
from hubnet.stages.validate import validate

SETTINGS = resolve({"transform": {"zeros": "pseudocount"}})
PLAIN = resolve({"transform": {"zeros": "pseudocount", "residualise": False}})


def products(dataset):
    data = dataset.standardised * dataset.spread
    return data.T @ data


def residual_products(values, *regressors):
    design = np.column_stack([np.ones(len(values)), *regressors])
    left = values - design @ np.linalg.lstsq(design, values)[0]
    return left.T @ left


def test_reference_and_covariates_are_regressed_out_of_every_resample():
    rng = np.random.default_rng(1)
    date, batch = 20080100.0 + rng.integers(30, size=30), np.arange(30) >= 20
    study = study_of(chain_counts(30), [0] * 30, covariates=np.column_stack([date, batch]))
    observations = observe_group(study, 0, SETTINGS)
    # The second resample holds one batch only, which then costs no sample.
    for rows, spent in ((np.arange(30), 2), (rng.integers(20, size=25), 1)):
        dataset = observations.take(rows).dataset(rng)
        regressors = study.reference[rows], date[rows] - date.min(), batch[rows]
        assert products(dataset) == pytest.approx(
            residual_products(study.values[rows], *regressors)
        )
        assert dataset.n == len(rows) - spent


def test_repeated_subjects_lose_their_means_and_a_sample_each():
    subject = np.random.default_rng(0).permutation(np.repeat(np.arange(6), [1, 2, 3, 5, 6, 7]))
    study = study_of(chain_counts(24), [0] * 24, subject=subject)
    dataset = observe_group(study, 0, SETTINGS).dataset(None)
    expected = residual_products(study.values, study.reference, np.eye(6)[subject])
    assert products(dataset) == pytest.approx(expected)
    assert dataset.n == 24 - 6 + 1


def test_contrasts_are_orthonormal_and_blind_to_subject_means():
    subject = np.repeat([0, 1, 2], [2, 3, 5])
    study = study_of(chain_counts(10), [0] * 10, subject=subject, values=np.eye(10))
    contrasts = observe_group(study, 0, PLAIN).values
    assert contrasts @ contrasts.T == pytest.approx(np.eye(7))
    assert contrasts @ np.eye(3)[subject] == pytest.approx(0)


def test_pairs_keep_their_subject_means():
    study = study_of(chain_counts(20), [0, 1] * 10, subject=np.arange(20) // 2)
    dataset = observe_group(study, 1, PLAIN).dataset(None)
    assert products(dataset) == pytest.approx(residual_products(study.values[1::2]))


def test_centring_leaves_no_group_difference_inside_a_stratum():
    group, stratum = np.repeat([0, 1], 10), np.repeat([0, 1, 0, 1], [5, 5, 9, 1])
    values = np.outer(3 * group + 7 * stratum, np.ones(10))
    study = study_of(chain_counts(20), group, stratum=stratum, values=values)
    table = observe(study, [0, 1], study.nodes[0], study.nodes[0], PLAIN).centred().values
    assert table - table[0] == pytest.approx(np.outer(7 * stratum, np.ones(10)))


def test_own_nodes_give_the_log_ratios_of_a_table_with_only_those():
    counts, nodes = chain_counts(20), np.arange(10) % 3 > 0
    study = study_of(counts, [0] * 20, nodes=nodes[None])
    alone = study_of(counts[:, nodes], [0] * 20)
    before = study.values.copy()
    found, expected = (observe_group(each, 0, SETTINGS).values for each in (study, alone))
    assert found == pytest.approx(expected)
    assert (study.values == before).all()


def test_a_taxon_that_only_follows_the_reference_is_isolated():
    counts = chain_counts(20)
    counts[3:, 9] = 0
    observations = observe_group(study_of(counts, [0] * 20), 0, SETTINGS)
    assert 9 in observations.dataset(None).varying
    assert observations.take(np.arange(3, 20)).dataset(None).varying.tolist() == list(range(9))


def test_a_group_with_too_little_information_is_refused():
    study = study_of(chain_counts(5), [0] * 5, subject=np.array([0, 0, 1, 1, 2]))
    with pytest.raises(InputError, match=r"'A'.* 3 samples once design\.subject"):
        validate(study, SETTINGS, [])
