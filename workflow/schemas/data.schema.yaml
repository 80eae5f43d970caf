properties:
  counts: {type: [string, "null"], format: path, description: The table of counts or relative abundances.}
  metadata: {type: [string, "null"], format: path, description: The sample sheet.}
  taxonomy: {type: [string, "null"], format: path, description: The taxa's lineages.}
  group: {type: [string, "null"], description: "The sample sheet's column of groups. Unset: one group, no comparison."}
  groups: {type: [array, "null"], items: {type: string}, description: "The groups to use, in order. Unset: all with 5 or more samples."}
  rank: {type: string, default: auto, description: "The rank to sum to, none, or auto (genus for OTUs and ASVs with a taxonomy)."}
  input:
    type: object
    additionalProperties: false
    properties:
      kind: {enum: [auto, counts, relative, transformed], default: auto, description: What the table's numbers are.}
      orientation: {enum: [auto, taxa-in-rows, samples-in-rows], default: auto, description: "How the table is laid out; auto goes by the sample sheet's ids."}
      decimal: {enum: [auto, point, comma], default: auto, description: "The table's decimal mark; the other one then groups thousands."}
      part: {type: [string, "null"], description: "The worksheet, R object, assay, measure or mothur label to read, where the file has several."}
      format: {enum: [auto, table, long, pcl, bracken, coverm, emu, humann, kraken, mothur, motus, taxpasta], default: auto, description: "The layout of a text table, worksheet or data frame; auto goes by its content."}
      missing: {enum: [auto, zero, stop], default: auto, description: "What an empty cell or NA among the counts means; auto stops, except at the empty cells of Emu's tables."}
      keep: {type: array, items: {type: string}, default: [], description: "Ids to read as taxa or samples, though they look like unassigned reads, sample data or statistics."}
      sum_by: {type: [string, "null"], description: "The sample sheet's column that names each run's sample. The runs of a sample are added up, in every table."}
  extra_tables:
    type: object
    default: {}
    description: "Further tables for the same samples, such as ITS beside 16S, as {name: {counts, taxonomy, rank, and the keys of input but sum_by}}."
    additionalProperties:
      type: object
      additionalProperties: false
      required: [counts]
      properties:
        counts: {type: string, format: path, description: "The table."}
        taxonomy: {type: [string, "null"], format: path, description: "Its taxa's lineages."}
        rank: {type: string, default: auto, description: "As rank."}
        kind: {enum: [auto, counts, relative, transformed], default: auto, description: "As input.kind."}
        orientation: {enum: [auto, taxa-in-rows, samples-in-rows], default: auto, description: "As input.orientation."}
        decimal: {enum: [auto, point, comma], default: auto, description: "As input.decimal."}
        part: {type: [string, "null"], description: "As input.part."}
        format: {enum: [auto, table, long, pcl, bracken, coverm, emu, humann, kraken, mothur, motus, taxpasta], default: auto, description: "As input.format."}
        missing: {enum: [auto, zero, stop], default: auto, description: "As input.missing."}
        keep: {type: array, items: {type: string}, default: [], description: "As input.keep."}
  limits:
    type: object
    additionalProperties: false
    properties:
      file_mb: {type: number, exclusiveMinimum: 0, default: 1000, description: "The largest input file, in megabytes."}
      unpacked_mb: {type: number, exclusiveMinimum: 0, default: 1000, description: "The most that a compressed file may unpack to, in megabytes."}
      cells: {type: integer, minimum: 1, default: 500000000, description: "The most cells in a table; BIOM files count only those that they store."}
      taxa: {type: integer, minimum: 3, default: 5000, description: The most taxa after filtering.}
      groups: {type: integer, minimum: 1, default: 50, earlier: {2: 1000}, description: "The most groups; 50 make 1,225 pairs."}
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
