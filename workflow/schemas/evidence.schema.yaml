properties:
  evidence:
    type: object
    additionalProperties: false
    properties:
      false_share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.1, description: "The largest share of the [probable edges](evidence.md) that is expected to be false."}
      probabilities: {type: [boolean, string], enum: [auto, true, false], default: auto, description: "Sample graphs, for the probabilities of edges and hubs. `auto` does so up to 1,200 taxa."}
      chains: {type: integer, minimum: 2, default: 4, description: "Independent runs of that sampler for each group. More make the probabilities steadier."}
