properties:
  design:
    properties:
      cohort: {type: [string, "null"], description: "The column of studies, sites or laboratories: each is scored on its own, and their evidence is pooled."}
