properties:
  bootstrap:
    type: object
    additionalProperties: false
    properties:
      replicates: {type: integer, minimum: 1, default: 100, description: Bootstrap samples per group.}
      control_replicates: {type: [integer, "null"], minimum: 1, default: 24, earlier: {2: null}, description: "The most bootstrap samples for each [negative control](checks.md#controls). Unset: as many as `replicates`."}
      threshold: {type: number, minimum: 0, maximum: 1, default: 0.8, description: The support that makes an edge stable.}
      tuning: {enum: [matched, bic], default: matched, description: "A replicate's lambda: nearest to the full fit's edge count, or chosen anew."}
  permutation:
    type: object
    additionalProperties: false
    properties:
      replicates: {type: integer, minimum: 0, default: 1000, description: Relabellings per comparison; 0 skips the tests.}
      centre: {type: boolean, default: true, description: "Centre each group before relabelling, in the tests of the networks. The rewiring tests always do."}
      match_depth: {type: boolean, default: true, description: "Where groups' median depths differ more than twofold, drop reads at random to equal depths before testing."}
      match_abundance: {type: boolean, default: true, earlier: {1: false}, description: "Thin each taxon, in the groups where it is commoner, to equal abundances before testing."}
      verdict: {enum: [rewiring, metrics], default: rewiring, earlier: {1: metrics}, description: "The tests that decide whether the networks differ: those of the correlations, or of the networks' metrics."}
      network: {enum: [fitted, stable], default: fitted, description: The network that is tested; stable repeats the bootstrap in every permutation.}
      reference: {type: [string, "null"], description: "Compare each group with this one. Unset: all pairs."}
