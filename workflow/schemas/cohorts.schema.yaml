properties:
  design:
    properties:
      cohort: {type: [string, "null"], description: "The column of studies, sites or laboratories: each is scored on its own, and their evidence is pooled."}
  permutation:
    properties:
      pairs:
        type: array
        items: {type: array, items: {type: string}}
        default: []
        description: "The only comparisons to make and to correct for, as [[a, b], [a, c]]. Empty: all pairs, and all groups at once."
