properties:
  model:
    properties:
      # A test holds this list to the files of estimate/methods.
      method:
        enum: &methods [hw-direct, hw, hw-rescaled, two-step, adaptive, glasso, scale-free, hgl, mb, sparcc, spiec-easi, spiec-easi-glasso, spring]
      also:
        items: {enum: *methods}
      sparcc_threshold: {type: number, minimum: 0, exclusiveMaximum: 1, default: 0.3, description: "sparcc: an edge is a correlation above this size."}
      spiec_easi_lambdas: {type: integer, minimum: 2, default: 15, description: "spiec-easi: the number of penalties that StARS chooses from, SpiecEasi's nlambda."}
      spiec_easi_ratio: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.01, description: "spiec-easi: the smallest penalty as a share of the largest, SpiecEasi's lambda.min.ratio."}
      spring_threshold: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.1, description: "spring: the instability that StARS allows."}
