gradient/rewiring:
  about: Tests of whether the correlations between taxa change along design.gradient
  sheet: Gradient tests
  columns:
    group: &group [text, The group.]
    taxon: [text, Empty for the whole network.]
    statistic: [number, "The log of the correlations' squared changes, in standard deviations above the shuffles' mean."]
    p_value: [number, The share of shuffles that change as much.]
    p_adjusted: [number, "Corrected for the tested groups (Bonferroni) and, for a taxon, over the taxa by their maximum."]
    partner: [text, The taxon whose correlation with this one changes most.]
    correlation_low: [number, "That correlation towards the low end, with abundances matched."]
    correlation_high: [number, The same towards the high end.]
    reason: &reason [text, Why there is no p-value.]
gradient/summary:
  about: How each group was followed and tested
  sheet: Gradient
  columns:
    group: *group
    gradient: [text, The column of the sample sheet.]
    samples: [integer, The samples that have a value.]
    method: [text, The networks' estimator. Empty if the group could not be followed.]
    trend_terms: [integer, The degrees of freedom of a taxon's trend.]
    shuffled: [text, "What the test rearranges: `samples`, whole `subjects`, or the direction of their `series`."]
    permutations: [integer, The number of shuffles.]
    least_p_adjusted: [number, About the smallest adjusted p-value that they allow.]
    tested_taxa: [integer, The taxa that are common enough all along.]
    reads_kept: [number, The share of reads left once abundances are matched.]
    reason: *reason
gradient/points:
  about: The points at which networks were fitted
  sheet: Gradient points
  columns:
    group: *group
    point: &point [integer, "From 1, at the low end."]
    position: [number, "The weighted median of the gradient; for dates, in days since 1970."]
    label: [text, The same as it is written.]
    low: [text, A tenth of the weight lies below this value.]
    high: [text, A tenth lies above this one.]
    effective_samples: [number, "What the weighted samples are worth, once the trends and the design are allowed for."]
    fitted_edges: [integer, The network's edges.]
    stable_edges: [integer, Those that are stable.]
gradient/edges:
  about: The fitted edges at each point
  sheet: Gradient edges
  columns:
    group: *group
    point: *point
    source: &end [text, The edge's taxa.]
    target: *end
    partial_correlation: [number, Its strength and sign.]
    support: [number, The share of bootstrap replicates that have it.]
    stable: [flag, Whether the support reaches `bootstrap.threshold`.]
    drawn: [flag, "Whether the figure shows it: if it is stable, or faintly from a support of 50%."]
gradient/nodes:
  about: The taxa at each point
  sheet: Gradient nodes
  columns:
    group: *group
    point: *point
    taxon: [text, The taxon.]
    prevalence: [number, The weighted share of samples that have it. Under a tenth it is given no edges.]
    supported_degree: [number, "Its fitted edges, each counted by its support."]
    degree: [integer, Its stable edges.]
    hub: [flag, Whether it is a hub of this point's stable network.]
    x: &place [number, Its place in the one layout of the group's points.]
    "y": *place
