properties:
  filter:
    properties:
      min_share: {type: number, minimum: 0, maximum: 1, default: 0, description: "Keep taxa whose mean share of a sample's reads reaches this in at least one group; 0.001 is 0.1%."}
      most_abundant: {type: [integer, "null"], minimum: 3, description: "Of the taxa that pass the other filters, keep this many per table, by mean share."}
      negative_controls:
        type: object
        additionalProperties: {type: array, items: {type: string}}
        default: {}
        description: "The blanks, as {column: [values]}. They are set aside, and taxa that are commoner in them are flagged."
