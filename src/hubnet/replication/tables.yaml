DIR/replication:
  about: "From `hubnet replicate A B --out DIR`: a group of study A against one of study B"
  columns:
    group_a: &groups [text, The group of A and that of B.]
    group_b: *groups
    taxa: [integer, The matched taxa that could have edges in both. All else is counted among these.]
    edges: [integer, A's stable edges.]
    replicated: [integer, Those that are stable in B with the same sign.]
    expected: [number, Their mean number when B is rewired with its degrees kept.]
    p_value: &p [number, "One-sided, from 999 rewirings."]
    edges_b: [integer, B's stable edges.]
    fitted_again: [integer, "A's stable edges that B fits with the same sign, stable or not."]
    opposite_sign: [integer, Those that B fits with the other sign.]
    hubs: &hubs [integer, "The hubs of A, of B, and of both."]
    hubs_b: *hubs
    hubs_again: *hubs
    hubs_p: [number, "The chance of sharing as many if B's hubs were drawn at random (hypergeometric)."]
    modules: [integer, A's modules of three or more taxa.]
    modules_again: [integer, Those with an adjusted P of 0.05 or less in `modules.tsv`.]
    modules_p: [number, "That B has more edges inside those modules, taken together, than its rewirings."]
    module_rand: [number, The adjusted Rand index of the two sets of modules.]
DIR/edges:
  about: A's stable edges in B
  columns:
    group_a: *groups
    group_b: *groups
    source: &end [text, "The edge's taxa, as A names them."]
    target: *end
    weight_a: &weight [number, "Its partial correlation in A and in B, or SparCC's correlation. Missing if B does not fit it."]
    weight_b: *weight
    support_b: [number, Its bootstrap support in B.]
    replicated: [flag, It is stable in B with the same sign.]
DIR/hubs:
  about: A's hubs in B
  columns:
    group_a: *groups
    group_b: *groups
    taxon: [text, The hub.]
    taxon_b: [text, "Its name in B. If B lacks it, this and the other columns of B are missing."]
    degree_a: &degree [integer, "Its stable edges, to any taxon."]
    degree_b: *degree
    rank_b: [integer, Its rank by degree in B. Ties share the best.]
    hub_b: [flag, It is a hub in B.]
DIR/modules:
  about: A's modules in B
  columns:
    group_a: *groups
    group_b: *groups
    module: [integer, The module of A.]
    taxa: [integer, Its shared taxa.]
    module_b: [integer, The module of B that is most like it.]
    jaccard: [number, The share of the taxa of either that both have.]
    edges_b: [integer, B's stable edges inside A's module.]
    expected: [number, Their mean number when B is rewired.]
    p_value: *p
    p_adjusted: [number, Corrected for the pair's modules (Holm).]
DIR/taxa:
  about: Which taxon of A is which of B
  columns:
    taxon_a: &taxon [text, The taxon in A and in B. One is missing where there is no match.]
    taxon_b: *taxon
    matched_by: [text, "`lineage and name`, `lineage`, `lowest rank`, or `name` where a study has no lineages."]
    reason: [text, Why there is no match.]
