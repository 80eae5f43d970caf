comparison/verdict:
  about: Whether the groups' networks differ, in one row
  sheet: Verdict
  columns:
    verdict: [text, "`yes`, `perhaps`, `no` or `undetermined`; see [the verdict](interpreting.md#the-verdict)."]
    test: [text, "The deciding test with the smallest p-value: `network_rewiring`, `taxon_rewiring`, `correlation_change`, or a metric."]
    p_adjusted: [number, "Its p-value, corrected for all of the deciding tests. The verdict is `yes` if it is 0.05 or less."]
    rule: [text, "`permutation.verdict`."]
    group_a: [text, &decided "The groups of that test; none if it is of all groups at once."]
    group_b: [text, *decided]
comparison/rewiring:
  about: Tests of whether the correlations changed, in the whole network and for each taxon
  sheet: Rewiring
  columns:
    group_a: [text, &either The two groups. The rows of the test of all groups at once name none.]
    group_b: [text, *either]
    taxon: [text, Empty for the whole network.]
    status: [text, &status "`tested`, `absent` from a group, or [`too rare`](methods.md#comparing-groups)."]
    statistic: [number, "The log of the summed squared changes, in standard deviations above its mean over all labellings."]
    p_value: [number, Uncorrected.]
    p_adjusted: [number, "Corrected for the pairs of groups and, for a taxon, for all taxa."]
    rank: [integer, "Among the taxa with `p_adjusted` of 0.05 or less, by `explained_share`. 1 is the likeliest source of the change."]
    explained_share: [number, "The share of the network's summed squared changes, noise included, that goes when this taxon is allowed for. Given for the 100 rewired taxa with the largest statistic."]
    reads_a: [integer, &reads "The taxon's reads in each of the two groups, before matching."]
    reads_b: [integer, *reads]
    fewest_reads: [integer, "The fewest reads that a group has of it, after matching."]
    fewest_samples: [integer, "The fewest samples of a group that have it, after matching."]
comparison/correlations:
  about: The eight most changed correlations of each rewired taxon, and any that differ on their own; a row per group
  sheet: Changed correlations
  columns:
    group_a: [text, *either]
    group_b: [text, *either]
    source: [text, "The rewired taxon, if there is one."]
    target: [text, The other taxon.]
    group: [text, The group whose correlation this is.]
    correlation: [number, "Of the taxa's log-ratios, after matching. It is not a partial correlation."]
    statistic: [number, "The change, in standard errors."]
    p_adjusted: [number, "Of this one correlation, corrected for all pairs of taxa and of groups."]
comparison/summary:
  about: The network and the relabellings behind each test
  sheet: Comparisons
  columns:
    group_a: [text, &all The two groups. The row of the test of all groups at once names none.]
    group_b: [text, *all]
    network: &network [text, "The network that is tested: `fitted` or `stable`."]
    taxa: [integer, The taxa that were tested.]
    permutations: [integer, "The relabellings that were used. If they are all there are, the number includes the observed one."]
    exhaustive: [flag, They are all there are.]
    smallest_p: [number, No p-value of this comparison can be smaller.]
    degenerate_replicates: [integer, Permutations in which some fit could not be made. It counts as empty.]
    unconverged_replicates: [integer, Permutations in which some fit did not converge.]
    depth_matched: [flag, Reads were dropped to give the groups equal depths.]
    samples_left_out: [integer, Samples that were left out to give the groups' subjects equal sizes.]
    abundance_matched: [flag, Each taxon was brought to the same abundance in the groups.]
    reads_kept: [number, The share of the groups' reads that matching left for the tests.]
    rewiring_taxa: [integer, The taxa in the rewiring tests.]
    rewiring_test: [text, The rewiring test with the smallest p-value.]
    rewiring_p_adjusted: [number, "Its p-value, corrected for the three kinds of rewiring test and for the pairs of groups."]
    rewiring_smallest_p: [number, The least that this p-value could be.]
comparison/overall:
  about: Tests of all groups at once; no rows with two groups
  sheet: Overall tests
  columns:
    network: *network
    metric: &metric [text, "The [metric](statistics.md#metrics) that is tested."]
    statistic: [number, Its standard deviation between the groups.]
    p_value: &p [number, Uncorrected.]
    replicates: &replicates [integer, "The permutations in which the metric is defined, without the observed labelling."]
    p_westfall_young: &corrected [number, "[Corrected](statistics.md#corrections)."]
    p_adjusted: &adjusted [number, "`p_westfall_young`, in a pair's tests times the number of pairs of groups. The report gives this one."]
comparison/global:
  about: Tests of each global metric between two groups
  sheet: Global tests
  columns:
    group_a: &pair [text, The two groups.]
    group_b: *pair
    network: *network
    metric: *metric
    value_a: &value [number, The value in each tested network.]
    value_b: *value
    p_value: *p
    p_holm: *corrected
    replicates: *replicates
    p_westfall_young: *corrected
    p_adjusted: *adjusted
comparison/agreement:
  about: Tests of how far edges, hubs and modules agree
  sheet: Agreement tests
  columns:
    group_a: *pair
    group_b: *pair
    network: *network
    metric: [text, "`largest_edge_difference`, `hub_jaccard` or `module_rand`."]
    value: [number, Its value.]
    p_value: *p
    p_holm: *corrected
    replicates: *replicates
    p_westfall_young: *corrected
    p_adjusted: *adjusted
comparison/taxa:
  about: Tests of each taxon's centralities
  sheet: Taxon tests
  columns:
    group_a: *pair
    group_b: *pair
    network: *network
    taxon: [text, The taxon.]
    status: [text, *status]
    metric: [text, "`degree_centrality`, `betweenness`, `closeness` or `eigenvector`."]
    value_a: *value
    value_b: *value
    p_value: *p
    q_value: *corrected
    p_westfall_young: *corrected
    expected_difference: [number, "The mean of value_a - value_b over all labellings, about which the test is two-sided."]
    p_adjusted: *adjusted
comparison/edges:
  about: Tests of the weights of the pairs that have an edge in either tested network
  sheet: Edge tests
  columns:
    group_a: *pair
    group_b: *pair
    network: *network
    source: &end [text, The edge's taxa.]
    target: *end
    value_a: *value
    value_b: *value
    p_value: *p
    q_value: *corrected
    p_westfall_young: *corrected
    p_adjusted: *adjusted
comparison/networks:
  about: The edges of the networks that were tested
  sheet: Tested networks
  columns:
    group_a: *pair
    group_b: *pair
    network: *network
    group: [text, The one of the two whose edge this is.]
    source: *end
    target: *end
    partial_correlation: [number, Its strength and sign.]
    correlation: [number, "In its place, for a method that estimates correlations."]
comparison/permutations:
  about: Each relabelling's statistics; 0 is observed
  sheet: Permutations
  columns:
    group_a: *pair
    group_b: *pair
    metric: *metric
    replicate: [integer, The relabelling; 0 is the observed one.]
    value: [number, "The difference a - b, or the agreement."]
