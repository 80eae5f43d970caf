properties:
  counts: {type: string, description: The table of counts or relative abundances.}
  metadata: {type: [string, "null"], description: The sample sheet.}
  taxonomy: {type: [string, "null"], description: The taxa's lineages.}
  group: {type: [string, "null"], description: "The sample sheet's column of groups. Unset: one group, no comparison."}
  groups: {type: [array, "null"], items: {type: string}, description: "The groups to use, in order. Unset: all with 5 or more samples."}
  rank: {type: string, default: auto, description: "The rank to sum to, none, or auto (genus for OTUs and ASVs with a taxonomy)."}
  input:
    type: object
    additionalProperties: false
    properties:
      kind: {enum: [auto, counts, relative, transformed], default: auto, description: What the table's numbers are.}
  filter:
    type: object
    additionalProperties: false
    properties:
      min_depth: {type: number, minimum: 0, default: 500, description: Drop samples with fewer reads.}
      min_prevalence: {type: number, minimum: 0, maximum: 1, default: 0.2, description: Keep taxa present in this share of at least one group's samples.}
      samples:
        type: object
        additionalProperties: {type: array, items: {type: string}}
        default: {}
        description: "Keep only these samples, as {column: [values]}."
      exclude_taxa: {type: array, items: {type: string}, default: [], description: "Ids, or names at any rank, to remove."}
      nodes: {enum: [shared, own], default: shared, description: "One set of nodes for the study, or each group's own observed taxa."}
  design:
    type: object
    additionalProperties: false
    properties:
      subject: {type: [string, "null"], description: "The column of subject ids, for paired or repeated samples."}
      strata: {type: [string, "null"], description: The column of batches or sites within which labels are permuted.}
      covariates: {type: array, items: {type: string}, default: [], description: "Columns to regress out; log_depth means the log of a sample's reads."}
      balance: {type: boolean, default: false, description: Subsample the groups to the size of the smallest.}
