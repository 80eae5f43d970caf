subjects/pairs:
  about: Correlations within and between subjects, of the pairs that are fitted or have a q value of at most 0.1
  sheet: Subjects
  columns:
    group: &group [text, The group.]
    source: &end [text, The pair's taxa.]
    target: *end
    within: [number, "The correlation of the samples about their subjects' means, as in the networks."]
    between: [number, The correlation of the subjects' means. Empty where subjects are too few.]
    q_within: [number, "Its false discovery rate, allowing for samples that resemble their neighbours."]
    q_between: [number, "The same with the subject as the unit, and beyond what `within` alone would give the means."]
    opposite: [flag, "Whether both q values are at most 0.05, with opposite signs."]
subjects/summary:
  about: How many pairs are associated within and between subjects
  sheet: Subjects summary
  columns:
    group: *group
    subjects: [integer, The group's subjects.]
    samples: [integer, Their samples.]
    within: [integer, The pairs with `q_within` of at most 0.05.]
    between: [integer, Those with `q_between` of at most 0.05. Empty where subjects are too few.]
    both: [integer, Those with both.]
    opposite: [integer, Those of them with opposite signs.]
