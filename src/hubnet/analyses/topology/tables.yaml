topology/roles:
  about: Each connected taxon's place among the modules of the stable network
  sheet: Roles
  columns:
    group: &group [text, The group.]
    taxon: &taxon [text, The taxon.]
    module: &module [integer, "Its module, as in `nodes.tsv`."]
    degree: &degree [integer, Its stable edges.]
    zi: [number, "Its edges within its module, as a standard score among the module's taxa."]
    pi: [number, "Participation: 0 if all its edges stay in one module, near 1 if they spread over many."]
    role: [text, "`module hub` if Zi is above 2.5, `connector` if Pi is above 0.62, `network hub` if both, else `peripheral`."]
    role_share: [number, The share of the bootstrap replicates that give it this role.]
    peripheral_share: &share [number, The same for each role. The rest leave it without edges.]
    connector_share: *share
    module_hub_share: *share
    network_hub_share: *share
topology/robustness:
  about: The largest component of the stable network as its connected taxa are removed
  sheet: Robustness
  columns:
    group: *group
    order: [text, "`random`, or by falling `degree` or `betweenness` in the intact network."]
    removed: [integer, The taxa removed.]
    removed_share: [number, Their share of the connected taxa.]
    largest_component: [number, "Its share of the connected taxa, as the mean of 100 orders."]
    low: &band [number, The central 95% of those orders.]
    high: *band
    robustness: [number, "The area under the whole curve, at most 0.5."]
topology/random_graphs:
  about: The stable network against rewired graphs with the same degrees
  sheet: Random graphs
  columns:
    group: *group
    metric: [text, "`clustering`, `mean_path_length` or `modularity`."]
    observed: [number, In the stable network.]
    expected: [number, The mean of the rewired graphs.]
    low: &null [number, Their central 95%.]
    high: *null
    z: [number, The observed value's standard score among them.]
    p_value: [number, "Two-sided, and not corrected."]
    rewirings: [integer, The number of rewired graphs.]
