networks/summary:
  about: Each group's fit, and the metrics of its stable network
  sheet: Networks
  columns:
    group: &group [text, The group.]
    folder: [text, "The safe form of its name, which stands for `<group>` in paths."]
    samples: [integer, Its samples.]
    effective_samples: [integer, "The n in BIC, which allows for subjects and covariates."]
    taxa: [integer, "The nodes, isolated ones included."]
    method: &fit [text, The chosen fit.]
    scale: *fit
    lambda: [number, Its penalty.]
    tuning: [text, "A method's other tuning values, as JSON."]
    bic: [number, Its BIC.]
    at_cap: [flag, The criterion was still falling at the most edges that the search allows.]
    converged: [flag, "False if the solver did not converge, or the data gave nothing to fit."]
    within_subject: [flag, "Subjects repeat, and their means were removed."]
    fitted_edges: &edges [integer, The edges of the fitted and of the stable network.]
    stable_edges: *edges
    stability: [number, The mean share of the fitted edges that a replicate reproduces.]
    replicates: [integer, The bootstrap replicates.]
    degenerate_replicates: [integer, "Those that could not be fitted, and count as empty."]
    unconverged_replicates: [integer, Those used without having converged.]
    hubs: [integer, The number of hubs.]
    density: &metric [number, "[Metrics](statistics.md#metrics) of the stable network."]
    clustering: *metric
    mean_betweenness: *metric
    mean_path_length: *metric
    connected_share: *metric
    components: &count [integer, "[Metrics](statistics.md#metrics) of the stable network."]
    modules: *count
    modularity: *metric
    positive_share: *metric
    natural_connectivity: *metric
    least_hub_degree: [integer, "The [smallest hub](interpreting.md#hubs) that could have been shown, in edges."]
networks/<group>/nodes:
  about: Each taxon in each group; metrics are of the stable network
  sheet: Nodes
  columns:
    taxon: &taxon [text, The name in tables.]
    label: [text, The short name in figures.]
    prevalence: [number, The share of the group's samples that hold the taxon. Missing for transformed input.]
    absent: [flag, "Seen in fewer than three of the group's samples, and so isolated."]
    fitted_degree: [integer, Its edges in the fitted network.]
    "...": [text, A column per rank. A rank that has the name of another column gets the prefix `rank_`.]
    degree: [integer, Its edges in the stable network.]
    degree_centrality: *metric
    betweenness: *metric
    closeness: *metric
    eigenvector: *metric
    module: [integer, "From 1, by falling size, for each group on its own. Missing for an isolated taxon."]
    hub: [flag, "It is a [hub](interpreting.md#hubs), by `hubs.rule`."]
    hub_share: [number, "The share of the bootstrap replicates in which it [is a hub](methods.md#the-test-for-hubs)."]
    degree_low: &range [integer, The range of its degree over the replicates.]
    degree_high: *range
    x: &place [number, "From 0 to 1, in the layout that the groups share. Taxa that are isolated in every group lie in rows underneath."]
    y: *place
    hub_threshold: [integer, The fitted degree at which the test calls it a hub.]
    hub_p: [number, "The [test](methods.md#the-test-for-hubs) of its fitted degree, corrected over the taxa."]
    hub_rank: [integer, "Its place by fitted degree, from 1. Tied taxa share the better place."]
    hub_rank_low: &places [integer, The range of that place in 95% of the replicates.]
    hub_rank_high: *places
    hub_repeats: [number, "The share of other bootstraps of this size, as with other seeds, that would call it a hub."]
    borderline: [flag, Over a tenth of those would reverse the call.]
    reads: [integer, Its reads in the group. Missing unless the input is counts.]
    mean_share: [number, Its mean share of a sample. Missing for transformed input.]
    reliability: [number, "The share of its variation that is not counting noise. Below about 0.5, few edges may only mean too few reads."]
    positive_degree: &signs [integer, Its stable edges of that sign.]
    negative_degree: *signs
    table: [text, "The input table that it is from: `main`, or the name under `extra_tables`."]
networks/<group>/edges:
  about: Every fitted edge, with its support and whether it is stable
  sheet: Edges
  columns:
    source: &end [text, The edge's taxa.]
    target: *end
    partial_correlation: [number, Its strength and sign.]
    support: [number, The share of the bootstrap replicates that hold it.]
    stable: [flag, The support reaches `bootstrap.threshold`.]
    correlation: [number, "In place of the partial correlation, for a method that estimates correlations."]
    rests_on: [text, "The [few samples](checks.md#edges-that-rest-on-a-few-samples) without which this stable edge goes, if there are any."]
    detour: [text, "A poorly counted taxon that could explain this edge as a path through it, if there is one."]
    source_table: &table [text, The input tables of its two ends.]
    target_table: *table
networks/between_tables:
  about: The fitted edges that join two input tables; no rows without `extra_tables`
  sheet: Between tables
  columns:
    group: *group
    source: *end
    target: *end
    source_table: *table
    target_table: *table
    partial_correlation: [number, As in `edges.tsv`.]
    correlation: [number, As in `edges.tsv`.]
    support: [number, As in `edges.tsv`.]
    stable: [flag, As in `edges.tsv`.]
networks/shared_edges:
  about: Edges that are stable in both groups of a pair
  sheet: Shared edges
  columns:
    group_a: &pair [text, The two groups.]
    group_b: *pair
    source: *end
    target: *end
    partial_correlation_a: &each [number, Its strength in each group.]
    partial_correlation_b: *each
    same_sign: [flag, Both have one sign.]
    correlation_a: &plain [number, "The same, for a method that estimates correlations."]
    correlation_b: *plain
networks/phyla:
  about: Positive stable edges within a phylum, against chance
  sheet: Phyla
  columns:
    group: [text, The group. There are no rows if the taxonomy has no phyla.]
    positive_edges: [integer, The positive stable edges between taxa of known phyla.]
    same_phylum: [integer, Those within one phylum.]
    expected: [number, As many as chance would give.]
    p_value: [number, "One-sided, from shuffling the phyla."]
networks/<group>/path:
  about: The penalties that were searched
  sheet: Tuning
  columns:
    lambda: [number, The penalty.]
    edges: [integer, The edges of its fit.]
    score: [number, "The BIC, the EBIC or StARS's instability."]
    selected: [flag, This fit was chosen.]
networks/<group>/partial_correlation:
  about: The fitted network, taxon by taxon
  matrix: true
  columns: {taxon: *taxon}
networks/<group>/precision:
  about: The fitted precision matrix; a taxon that took no part in the fit has no diagonal entry
  matrix: true
  columns: {taxon: *taxon}
networks/<group>/support:
  about: The support of every pair of taxa, fitted or not
  matrix: true
  columns: {taxon: *taxon}
networks/<group>/correlation:
  about: Only for a method that estimates correlations, those of every pair of taxa
  matrix: true
  columns: {taxon: *taxon}
