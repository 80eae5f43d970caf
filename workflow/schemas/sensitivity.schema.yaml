properties:
  sensitivity:
    type: object
    additionalProperties: false
    properties:
      preset: {enum: [null, standard], description: "standard: repeat the analysis with other filters, zero handling, methods and seeds."}
      analyses:
        type: object
        additionalProperties: {$ref: "#"}
        default: {}
        description: "Your own repeats, as {name: {the settings that differ}}."
