properties:
  design:
    properties:
      gradient: {type: [string, "null"], description: "A column of numbers or dates, such as pH or days, to follow each network along."}
  gradient:
    type: object
    additionalProperties: false
    properties:
      points: {type: integer, minimum: 2, maximum: 12, default: 4, description: The number of networks along design.gradient.}
      width: {type: number, minimum: 0.02, maximum: 1, default: 0.2, description: "The standard deviation of a network's weights, as a share of the samples in their order."}
