load/edges:
  about: The fitted edges of absolute abundances, and what shares alone show of them
  sheet: Load
  columns:
    group: &group [text, The group.]
    source: &end [text, The edge's taxa.]
    target: *end
    stable: [flag, Whether the edge is stable.]
    correlation: [number, The correlation of the absolute abundances.]
    correlation_of_shares: [number, "That of the log-ratios, as without design.load."]
    depends_on_load: [flag, "Whether the shares show under half of the correlation, or the opposite sign."]
load/summary:
  about: The loads that make this study's abundances absolute
  sheet: Load summary
  columns:
    group: *group
    columns: [text, The columns of the sample sheet.]
    median_load: [number, "The median load; of replicates, their geometric mean."]
    load_low: [number, A tenth of the loads lie below this.]
    load_high: [number, A tenth lie above this.]
    error: [number, The coefficient of variation of a load that was allowed for.]
    error_from: [text, "`stated`, `replicates` or `unknown`."]
    stable_edges: [integer, The group's stable edges.]
    dependent_edges: [integer, Those that depend on the load.]
    associations: [integer, "The pairs whose absolute abundances are correlated, at a q value of at most 0.05."]
    dependent_associations: [integer, Those that depend on the load.]
