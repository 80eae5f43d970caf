sample_size/curve:
  about: Each group's network from fewer samples, and from all of them
  sheet: Sample size
  columns:
    group: [text, The group.]
    samples: [number, "The subsamples' size; their mean, where subjects are drawn whole."]
    equal_size: [flag, This is the size of the smallest group.]
    subsamples: [integer, How many were analysed.]
    fitted_edges: &mean [number, Their mean numbers of edges.]
    stable_edges: *mean
    stable_low: &range [integer, The fewest and the most stable edges.]
    stable_high: *range
    agreement: [number, "The share of a subsample's stable edges that a disjoint one has too, with the same sign (Dice). Missing where two do not fit in the group."]
    fitted_agreement: [number, The same for fitted edges.]
