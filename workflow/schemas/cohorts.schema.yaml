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
  cohorts:
    type: object
    default: {}
    description: "In place of counts: a table for each [cohort](cohorts.md), as {name: {counts, metadata, taxonomy}}."
    additionalProperties:
      type: object
      additionalProperties: false
      required: [counts]
      properties:
        counts: {type: string, format: path, description: The cohort's table.}
        metadata: {type: [string, "null"], format: path, description: "Its sample sheet. Unset: the study's."}
        taxonomy: {type: [string, "null"], format: path, description: "Its taxa's lineages. Unset: the study's."}
        rank: {type: [string, "null"], description: "Unset: the study's rank."}
        part: {type: [string, "null"], description: "Unset: input.part."}
        kind: {enum: [null, auto, counts, relative, transformed], description: "Unset: input.kind."}
        orientation: {enum: [null, auto, taxa-in-rows, samples-in-rows], description: "Unset: input.orientation."}
        decimal: {enum: [null, auto, point, comma], description: "Unset: input.decimal."}
        format: {enum: [null, auto, table, long, pcl, bracken, coverm, emu, humann, kraken, mothur, motus, taxpasta], description: "Unset: input.format."}
        missing: {enum: [null, auto, zero, stop], description: "Unset: input.missing."}
