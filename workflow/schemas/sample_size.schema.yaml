properties:
  sample_size:
    type: object
    additionalProperties: false
    properties:
      draws: {type: integer, minimum: 0, default: 0, description: "Subsamples per group and size, for the curve of stable edges against sample size; 5 is enough, and 0 skips it."}
