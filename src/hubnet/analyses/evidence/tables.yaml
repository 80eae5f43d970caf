evidence/summary:
  about: How many of each group's edges and associations to believe
  sheet: Evidence
  columns:
    group: &group [text, The group.]
    stable_edges: [integer, The edges of its stable network.]
    expected_false: [number, "How many of those are expected to be false: the sum of 1 - probability. This and all that comes from [sampled graphs](evidence.md) is missing where `evidence.probabilities` leaves them out."]
    probable_edges: [integer, The edges that are probable.]
    associations: [integer, The pairs with a q value of at most 0.05.]
    chains: [integer, The sampler's chains.]
    disagreement: [number, "The standard error of a probability, from the chains' differences: its mean over the pairs that some chain puts at 0.5 or more."]
evidence/pairs:
  about: Each pair that is fitted or probable, or has a q value of at most 0.1 or a probability of at least 0.1
  sheet: Evidence for pairs
  columns:
    group: *group
    source: &end [text, The pair's taxa.]
    target: *end
    samples_with_both: [integer, The group's samples that hold both.]
    correlation: [number, "Of their scores, given the design; within subjects, where those repeat."]
    correlation_low: &interval [number, Its 95% interval.]
    correlation_high: *interval
    q_value: [number, "The false discovery rate at which they are associated, directly or not, among all the group's pairs."]
    partial_correlation: [number, "Its mean over the sampled graphs, without counting noise. A graph that lacks the edge counts as 0."]
    probability: [number, That they are joined directly.]
    probable: [flag, "It is among the likeliest edges, of which at most `evidence.false_share` are expected to be false."]
    stable: [flag, It is an edge of the stable network.]
evidence/taxa:
  about: Each group's taxa, the most connected first
  sheet: Evidence for taxa
  columns:
    group: *group
    taxon: [text, The taxon.]
    connectivity: [number, "The sum of its squared correlations with the other taxa. Missing if it is absent."]
    rank: [integer, "Its place by connectivity, from 1."]
    rank_low: &range [integer, The range of that place in 95% of resamples.]
    rank_high: *range
    hub_probability: [number, The share of the sampled graphs in which it has more edges than chance would give any taxon.]
    expected_degree: [number, Its mean number of edges in those graphs.]
    associations: [integer, Its pairs with a q value of at most 0.05.]
    samples: [integer, The group's samples that hold it.]
    reads: [integer, Its reads in the group. Missing unless the input is counts.]
    scarce: [flag, It has fewer than 10 samples or 100 reads.]
