methods/summary:
  about: The fitted networks of the main method and of those in model.also
  sheet: Methods
  columns:
    group: &group [text, The group.]
    method: &method [text, The method.]
    scale: [text, The scale that it took.]
    fitted_edges: [integer, Its edges.]
    hubs: [integer, The number of its hubs.]
    at_cap: &flag [flag, As in `networks/summary.tsv`.]
    converged: *flag
    stable_edges: [integer, "Its stable edges. Under `defaults: 1` there is no bootstrap here, and such columns are empty."]
methods/hubs:
  about: "The hubs of each method's fitted network; under `hubs.rule: test`, of its stable one"
  sheet: Method hubs
  columns:
    group: *group
    method: *method
    taxon: [text, The hub.]
    degree: [integer, Its fitted edges.]
    stable_degree: [integer, Its stable edges.]
methods/edges:
  about: The edges of each method's fitted network
  sheet: Method edges
  columns:
    group: *group
    method: *method
    source: &end [text, The edge's taxa.]
    target: *end
    partial_correlation: [number, Its strength and sign. Empty for SparCC.]
    correlation: [number, "The same for SparCC, whose edges are plain correlations."]
    support: [number, The share of that method's bootstrap replicates that hold it.]
    stable: [flag, Its support reaches `bootstrap.threshold`.]
methods/overlap:
  about: Fitted edges that two methods share
  sheet: Method overlap
  columns:
    group: *group
    method_a: &pair [text, The two methods.]
    method_b: *pair
    shared_edges: [integer, The edges that both fit.]
    jaccard: [number, Their share of the edges that either fits.]
    stable_a_fitted_b: [integer, The first method's stable edges that the second fits with the same sign.]
    stable_in_both: [integer, Those of them that are stable in the second too.]
