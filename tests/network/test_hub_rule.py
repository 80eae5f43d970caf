from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import binom, poisson
from toy_studies import network_of

from hubnet.analyses.networks.confidence import hub_confidence
from hubnet.analyses.networks.hubs import TYPICAL_SUPPORT, HubRule, find_hubs, least_degree_by_share
from hubnet.analyses.networks.significance import degree_test
from hubnet.analyses.networks.stable import Stable
from hubnet.config.defaults import resolve
from hubnet.resample.fitting import Network
from hubnet.resample.support import tally
from hubnet.simulate.calibration.designs import Source
from hubnet.simulate.calibration.hub_rows import HUB_ROWS
from hubnet.simulate.calibration.trial import trial_of


def star(hub, leaves):
    return [(hub, leaf) for leaf in leaves]


def pairs(nodes):
    return [(node, node + 1) for node in nodes[::2]]


def p_values(network, support=1.0, reliability=1.0):
    arrays = np.broadcast_to(support, network.edges), np.broadcast_to(reliability, network.size)
    return degree_test(network, *arrays, 0.05).p_values


def stable_of(fitted, replicates, **typed):
    rule = HubRule(resolve(typed), np.ones(fitted.size))
    return Stable(fitted, tally(fitted.size, replicates), rule)


def confidence_of(fitted, replicates, **typed):
    stable = stable_of(fitted, replicates, **typed)
    return hub_confidence(stable, replicates, np.random.default_rng(0))


def test_the_p_value_is_a_poisson_tail_times_the_taxa():
    network = network_of(40, star(0, range(1, 21)) + pairs(range(10, 40)))
    # Fifteen other edges, and one more, each fall on a given taxon with a chance of 2 in 40.
    assert p_values(network)[0] == pytest.approx(40 * poisson.sf(19, 16 / 20 + 6))
    # At a fifth of the support they count as three, and the allowance is below its cap.
    assert p_values(network, 0.2)[0] == pytest.approx(40 * poisson.sf(19, 4 / 20 * 10))


def test_a_well_counted_taxon_needs_more_edges_than_a_poorly_counted_one():
    network = network_of(40, star(0, range(2, 12)) + star(1, range(12, 22)))
    found = degree_test(network, np.full(20, 0.6), np.repeat([1, 0.2, 0.6], [1, 1, 38]), 1e-9)
    assert found.thresholds[0] > found.thresholds[1]
    assert found.p_values[0] > found.p_values[1]


def test_hubs_are_found_and_seldom_invented_in_simulated_counts():
    def rate(name, measure, runs):
        row = replace(HUB_ROWS[name], typed={"bootstrap": {"replicates": 10}})
        sources = (Source(np.random.default_rng(run), 40, np.zeros((0, 40))) for run in range(runs))
        return np.mean([row.measure(trial_of(row, source))[measure] for source in sources], axis=0)

    assert rate("random_graph", "any_hub", 20) <= 0.2
    found, planted = rate("small_hubs", "found", 15)
    assert found >= 0.7 * planted


def test_a_large_hub_does_not_hide_a_small_one():
    small = star(50, range(51, 61)) + pairs(range(62, 70))
    network = network_of(80, star(0, range(1, 49)) + small)
    assert degree_test(network, np.ones(62), np.ones(80), 1e-99).p_values[50] > 0.05
    assert np.flatnonzero(p_values(network) <= 0.05).tolist() == [0, 50]


@pytest.mark.parametrize(("strength", "hubs"), [(0.05, [0]), (0.5, [0, 1])])
def test_weak_edges_among_a_hubs_neighbours_make_no_second_hub(strength, hubs):
    edges = star(0, range(1, 21)) + star(1, range(2, 10))
    network = network_of(40, edges, [0.2] * 20 + [strength] * 8)
    assert np.flatnonzero(p_values(network) <= 0.05).tolist() == hubs


@pytest.mark.parametrize("seed", range(20))
def test_thresholds_agree_with_the_calls_whatever_the_order_of_the_taxa(seed):
    rng = np.random.default_rng(seed)
    pull = np.repeat([rng.uniform(2, 9), rng.uniform(1, 6), 0.1], [1, 1, 28])
    edges = np.argwhere(np.triu(rng.random((30, 30)) < np.outer(pull, pull), 1))
    network = Network(30, *edges.T, rng.normal(size=len(edges)))
    support, reliability = rng.uniform(0.3, 1, len(edges)), rng.random(30)
    found = degree_test(network, support, reliability, 0.05)
    reached = network.degrees >= found.thresholds
    assert (reached == (found.p_values <= 0.05)).all()
    order = rng.permutation(30)
    renamed = Network(30, *np.sort(order.argsort()[edges]).T, network.weights)
    assert p_values(renamed, support, reliability[order]) == pytest.approx(found.p_values[order])


@pytest.mark.parametrize("network", [Network(1), Network(9), network_of(2, [(0, 1)])])
def test_the_smallest_networks_have_no_hub(network):
    assert (p_values(network) == 1).all()
    assert not find_hubs(network, resolve({})).any()


@pytest.mark.parametrize("method", ["hw-direct", "hw", "mb"])
def test_a_network_without_a_bootstrap_gets_the_allowance_of_its_method(method):
    settings, found = resolve({"model": {"method": method}}), []
    for degree in range(3, 25):
        fitted = network_of(
            100, [*star(0, range(1, degree + 1)), *((n, n + 1) for n in range(40, 99, 2))]
        )
        typical = HubRule(settings.changed(bootstrap={"threshold": 0.5}), np.ones(100))
        expected = typical.hubs(fitted, np.full(fitted.edges, TYPICAL_SUPPORT))
        assert (find_hubs(fitted, settings) == expected).all()
        found.append(expected[0])
    assert not found[0]
    assert found[-1]


def test_a_hub_needs_three_edges_and_a_stable_one():
    assert p_values(network_of(500, star(0, [1, 2])))[0] == 1
    fitted = network_of(40, star(0, range(1, 21)))
    replicates = [fitted] * 3 + [Network(40)] * 2
    assert not stable_of(fitted, replicates).hubs.any()
    assert stable_of(fitted, replicates, bootstrap={"threshold": 0.6}).hubs[0]


@pytest.mark.parametrize(
    ("typed", "rule"),
    [
        ({}, "test"),
        ({"hubs": {"share": 0.2}}, "share"),
        ({"defaults": 1}, "share"),
        ({"preset": "paper"}, "share"),
    ],
)
def test_which_rule_a_config_selects(typed, rule):
    assert resolve(typed).hubs.rule == rule


def test_the_least_degree_is_above_the_share():
    assert [least_degree_by_share(101, share) for share in (0.1, 0.29, 0.295)] == [11, 30, 30]


def test_support_stability_and_the_first_hub_shares():
    fitted = network_of(11, [(0, 1), (0, 2), (3, 4)])
    replicates = [
        fitted,
        replace(network_of(11, [(0, 1), (0, 2), (0, 5)]), converged=False),
        *[network_of(11, [(0, 1), (0, 2)])] * 2,
        Network(11, degenerate=True),
    ]
    stable = stable_of(fitted, iter(replicates), defaults=1)
    assert stable.support.tolist() == [0.8, 0.8, 0.2]
    assert stable.kept.tolist() == [True, True, False]
    assert stable.stability == pytest.approx((1 + 3 * 2 / 3 + 0) / 5)
    # One edge is exactly a tenth of the other nodes, which is not more than a tenth.
    assert np.flatnonzero(stable.hubs).tolist() == [0]
    # Each replicate is cut to its two best-supported edges, except for the upper end.
    confidence = confidence_of(fitted, replicates, defaults=1)
    assert confidence.hub_share[:2].tolist() == [0.8, 0]
    assert confidence.degree_low.tolist() == [0] * 11
    assert confidence.degree_high.tolist() == [3, 1, 1, 1, 1, 1] + [0] * 5
    nothing = confidence_of(fitted, replicates, bootstrap={"threshold": 1})
    assert np.isnan(nothing.hub_share).all()
    assert nothing.degree_high[0] == 3
    tallied = stable.tallied
    assert (tallied.replicates, tallied.degenerate, tallied.unconverged) == (5, 1, 1)
    assert np.isnan(stable_of(Network(11), replicates).stability)


def test_a_replicate_is_judged_by_its_own_edges():
    fitted = network_of(11, [(0, 1), (0, 2), (3, 4), (3, 5)], [0.5, 0.5, 0.1, 0.1])
    # Half of the replicates find the second star the stronger, though all hold the first.
    other = replace(fitted, weights=fitted.weights[::-1])
    replicates = [network_of(11, [(0, 1), (0, 2)]), other] * 5
    own = confidence_of(fitted, replicates, hubs={"rule": "share"})
    assert own.hub_share[[0, 3]].tolist() == [0.5, 0.5]
    assert (own.hub_rank[3], own.hub_rank_low[3], own.hub_rank_high[3]) == (1, 1, 11)
    assert (own.hub_rank[0], own.hub_rank_low[0], own.hub_rank_high[0]) == (1, 1, 2)
    assert (own.hub_rank[10], own.hub_rank_high[10]) == (7, 11)
    assert confidence_of(fitted, replicates, defaults=1).hub_share[[0, 3]].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("holding", "borderline"), [(60, False), (79, True), (81, True), (95, False)]
)
def test_a_call_within_the_bootstraps_noise_is_borderline(holding, borderline):
    fitted = network_of(11, [(0, 1), (0, 2)])
    replicates = [fitted] * holding + [Network(11)] * (100 - holding)
    found = confidence_of(fitted, replicates, hubs={"rule": "share"})
    assert found.hub_repeats[0] == pytest.approx(binom.sf(79, 100, holding / 100), abs=0.1)
    assert found.borderline.tolist() == [borderline] + [False] * 10


def test_a_replicates_spare_edges_do_not_carry_a_taxon_over_its_threshold():
    fitted = network_of(40, star(0, range(1, 13)))
    threshold = int(stable_of(fitted, [fitted]).test.thresholds[0])
    ring = [(node, node % 39 + 1) for node in range(1, 40)]
    enough, diluted = (
        network_of(40, star(0, range(1, threshold + 1)) + more) for more in ([], ring)
    )
    found = confidence_of(fitted, [enough] * 3 + [diluted])
    assert found.hub_share.tolist() == [0.75] + [0] * 39
