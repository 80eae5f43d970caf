properties:
  transform:
    type: object
    additionalProperties: false
    properties:
      pseudocount: {type: number, exclusiveMinimum: 0, default: 0.5, description: The count that replaces a zero.}
      residualise: {type: boolean, default: true, description: Regress each sample's mean log count out of the CLR values.}
  model:
    type: object
    additionalProperties: false
    properties:
      method: {enum: [hw], default: hw, description: The estimator.}
      scale: {enum: [auto, covariance, correlation], default: auto, description: "The matrix that is fitted; auto takes the lower BIC, once per study."}
      gamma1: {type: number, minimum: 0, default: 1, description: Power of an edge's initial size in its weight.}
      gamma2: {type: number, minimum: 0, default: 1, description: Power of its nodes' row sums in its weight.}
      ridge: {type: number, exclusiveMinimum: 0, default: 3, description: "Ridge of the initial estimate, in mean variances."}
      criterion: {enum: [bic, ebic], default: bic, description: How lambda is chosen.}
      ebic_gamma: {type: number, minimum: 0, default: 0.5, description: EBIC's extra cost of an edge.}
      hubs: {type: [array, "null"], items: {type: string}, description: "two-step: taxa known to be hubs."}
