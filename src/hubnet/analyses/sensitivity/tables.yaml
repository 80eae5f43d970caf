sensitivity/analyses:
  about: What each repeat of the analysis found, a row per group
  sheet: Sensitivity
  columns:
    analysis: &analysis [text, The analysis.]
    settings: [text, The settings that it changes.]
    group: &group [text, The group.]
    samples: &size [integer, What passed its filters.]
    taxa: *size
    stable_edges: [integer, Its stable edges.]
    hubs: [text, "Its hubs, whether or not the study has them."]
    verdict: [text, As in `comparison/verdict.tsv`.]
    p_adjusted: [number, As in `comparison/verdict.tsv`.]
    not_run: [text, Why an analysis of the preset could not be run.]
sensitivity/hubs:
  about: The study's hubs, and the analyses in which they are hubs too
  sheet: Sensitivity of hubs
  columns:
    group: *group
    taxon: [text, The taxon.]
    held_in: &held [integer, The analyses in which it holds.]
    analyses: &analyses [integer, "Those that could judge it. One that filtered out its taxon could not."]
    lost_in: &lost [text, The names of those in which it does not hold.]
sensitivity/edges:
  about: The study's stable edges, strongest first, and the analyses in which they are stable with the same sign
  sheet: Sensitivity of edges
  columns:
    group: *group
    source: &end [text, The edge's taxa.]
    target: *end
    sign: [text, "`positive` or `negative`."]
    held_in: *held
    analyses: *analyses
    lost_in: *lost
sensitivity/tests:
  about: The study's verdict and rewired taxa, and the analyses that agree
  sheet: Sensitivity of tests
  columns:
    test: [text, "`verdict`, or `rewired` for a taxon at an adjusted P of 0.05 or less."]
    group: &pair [text, The two groups. Empty for the verdict.]
    group_b: *pair
    taxon: [text, The rewired taxon.]
    result: [text, The study's own answer.]
    held_in: *held
    analyses: *analyses
    lost_in: *lost
sensitivity/outcomes:
  about: Each finding in each analysis
  sheet: Sensitivity outcomes
  columns:
    kind: [text, "`hub`, `edge`, `verdict` or `rewired`."]
    group: *group
    group_b: [text, The second group of a rewired taxon.]
    source: [text, "The taxon, or the edge's first."]
    target: [text, The edge's second taxon.]
    analysis: *analysis
    outcome: [text, "`held`, `lost` or `untested`."]
