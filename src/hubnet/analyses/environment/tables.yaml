environment/drivers:
  about: The screen of the sheet's other columns, and the depth, for one that drives a network
  sheet: Drivers
  columns:
    group: &group [text, The group.]
    variable: [text, "The column, or `log_depth`."]
    kind: [text, "`number`, `date` or `category`."]
    samples: [integer, The group's samples that have a value.]
    network: [text, "The edges that were screened: the `stable` ones or, if those are under 20, the `fitted` ones."]
    edges: [integer, Their number.]
    weakened: [integer, Those whose correlation falls by a quarter or more once the column is regressed out.]
    weakened_share: [number, Their share.]
    correlation_lost: [number, The share of all those edges' correlation that goes. It orders the columns.]
    hubs: [integer, The hubs that have half or more of their edges among the weakened.]
    p_adjusted: [number, "Against shuffled sheets, corrected over the columns. Missing under a fifth of the edges, or under three."]
    drives: [flag, Whether p_adjusted is at most 0.05.]
    setting: [text, The setting that allows for the column.]
    skipped: [text, Why the column could not be screened.]
environment/associations:
  about: The taxa that are tied directly to each of design.variables
  sheet: Variables
  columns:
    group: *group
    variable: &variable [text, The column of the sample sheet.]
    level: &level [text, "Of categories, the one that the sign refers to, against the others."]
    taxon: &taxon [text, The taxon.]
    partial_correlation: [number, "Given the taxon's fitted neighbours and the other variables. It is not shrunken, as those between taxa are."]
    support: [number, The share of bootstrap replicates that have the tie too.]
    stable: [flag, Whether the support reaches `bootstrap.threshold`.]
environment/explained:
  about: The edges that a variable explains
  sheet: Explained edges
  columns:
    group: *group
    source: &end [text, The edge's taxa.]
    target: *end
    variable: &credited [text, "The variable; `a + b` if only all together explain it."]
    weight_without: [number, The edge's weight in the network without variables.]
    weight_with: [number, "Its weight when refitted with the variable, on the same scale and at the same penalty."]
    correlation_without: [number, The plain correlation of the two taxa.]
    correlation_with: [number, The same with the variable regressed out.]
environment/explained_hubs:
  about: The hubs that a variable explains
  sheet: Explained hubs
  columns:
    group: *group
    taxon: [text, "A hub without the variables, and none with them."]
    variable: *credited
    degree_without: [integer, Its stable edges without variables.]
    explained: [integer, "Those that the variable explains: half or more."]
    degree_with: [integer, Its stable edges with the variables.]
environment/summary:
  about: What design.variables does to each stable network
  sheet: Variables in sum
  columns:
    group: *group
    stable_without: [integer, The stable edges without variables.]
    kept: [integer, Those that are stable with them too.]
    explained: [integer, Those that are explained.]
    slipped: [integer, "Those that are no longer stable, but not clearly weakened."]
    gained: [integer, The edges that are stable only with the variables.]
    hubs_without: [integer, The hubs without variables.]
environment/layout:
  about: Where the figure of design.variables puts each node
  columns:
    kind: [text, "`taxon` or `variable`."]
    name: [text, Its name.]
    x: &place [number, Its place in the unit square.]
    "y": *place
environment/module_taxa:
  about: The taxa of each module of three or more, and their weights in its score
  sheet: Module taxa
  columns:
    group: &owner [text, The group whose stable network has the module.]
    module: &module [integer, As in that group's `nodes.tsv`.]
    taxon: *taxon
    loading: [number, Its weight in the module's first principal component.]
    variance_share: [number, The share of the module's variance that the component holds.]
environment/module_scores:
  about: Every sample's score for each of those modules
  sheet: Module scores
  columns:
    group: *owner
    module: *module
    sample: [text, The sample.]
    sample_group: [text, Its own group.]
    score: [number, "In standard deviations of the module's group, from that group's mean."]
environment/module_traits:
  about: Tests of the modules' scores against the sheet's columns, the depth and the group
  sheet: Module traits
  columns:
    group: *owner
    module: *module
    variable: *variable
    level: *level
    compared: [text, "`samples`, `within subjects` or `between subjects`."]
    units: [integer, The samples or subjects that the test counts.]
    correlation: [number, "Given the covariates and strata. It is one of ranks, but within subjects the scores are not ranked."]
    p_value: [number, "Of the variable as a whole, with all its categories."]
    q_value: [number, "The false discovery rate over the table (Benjamini-Hochberg)."]
