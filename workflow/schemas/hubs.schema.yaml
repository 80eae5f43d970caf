properties:
  hubs:
    type: object
    additionalProperties: false
    properties:
      rule:
        enum: [test, share, two-means]
        default: test
        earlier: {1: share}
        description: "What makes a [hub](interpreting.md#hubs): more edges than chance gives, a fixed share of the other nodes, or the upper cluster of degrees."
      share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.1, selects: {hubs.rule: share}, description: "share: a hub is joined to more than this share of the other nodes."}
      level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.05, description: "test: a hub has a `hub_p` of at most this."}
      cut:
        enum: [strength, support]
        default: strength
        earlier: {1: support}
        description: "For `degree_low`, and for `hub_share` unless the rule is the test: a replicate keeps its own strongest edges, or those that all replicates support best, which makes a hub look surer than it is."
