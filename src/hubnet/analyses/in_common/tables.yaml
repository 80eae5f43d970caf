common/edges:
  about: The evidence from all groups' samples, without the groups' means. It lists the pairs with a q value of at most 0.1, or a probability of at least 0.1
  sheet: In common
  columns:
    source: &end [text, The pair's taxa.]
    target: *end
    correlation: &as [number, "As in `evidence/pairs.tsv`. A group that lacks a taxon weakens its correlations."]
    correlation_low: *as
    correlation_high: *as
    q_value: *as
    partial_correlation: *as
    probability: *as
    probable: [flag, "Among the likeliest edges, as many as keep to `evidence.false_share`."]
    groups: [integer, The groups that have both taxa.]
    same_sign: [integer, Those in which the correlation has this sign.]
