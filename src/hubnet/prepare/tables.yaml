preparation/samples:
  about: The samples that were used
  sheet: Samples
  columns:
    sample: [text, The sample's id.]
    group: [text, Its group.]
    depth: [number, "Its reads in the first table, without those of excluded taxa. Missing unless the table holds counts."]
    subject: [text, Its value of `design.subject`.]
    stratum: [text, Its value of `design.strata`.]
    cohort: [text, Its value of `design.cohort`.]
preparation/taxa:
  about: The taxa that were used
  sheet: Taxa
  columns:
    taxon: [text, The name in tables.]
    label: [text, The short name in figures.]
    table: [text, "`main`, or the name under `extra_tables`."]
    "...": [text, A column per rank.]
preparation/dropped:
  about: What was left out, and why
  sheet: Dropped
  columns:
    what: [text, "`sample`, `taxon` or `group`."]
    id: [text, Its id or name.]
    reason: [text, Why it was left out.]
    lineage: [text, "A taxon's lineage, where it has one."]
    features: [text, "The input's ids that were summed into the taxon."]
preparation/matched_taxa:
  about: With `cohorts` in separate files, which taxon of one is which of another, before any filter
  sheet: Matched taxa
  columns:
    taxon: [text, The name in tables.]
    cohort: [text, A cohort whose file has it.]
    name: [text, Its name there.]
    cohorts: [integer, The cohorts whose files have it; 1 if it matched nothing.]
    matched_by: [text, "`name`, `lineage and name`, `lineage` or `lowest rank`."]
preparation/filtered:
  about: The abundances that passed the filters, summed to the rank, with a column per sample
  matrix: true
  columns: &by_taxon
    taxon: [text, The row's taxon.]
preparation/transformed:
  about: Their centred log-ratios, each table on its own, or with design.load the natural logs of their cells, before anything is regressed out. Missing where a cohort does not measure the taxon
  matrix: true
  columns: *by_taxon
preparation/negative_controls:
  about: Each taxon in the negative controls, if there are any
  sheet: Negative controls
  columns:
    taxon: [text, The taxon.]
    controls: [integer, The controls that have reads.]
    control_prevalence: [number, The share of them that it occurs in.]
    prevalence: [number, The same in the analysed samples.]
    control_share: [number, Its mean share of a control's reads.]
    sample_share: [number, Its mean share of a sample's reads.]
    p_value: [number, "That its shares are higher in the controls: Mann-Whitney, by permutation (asymptotic before `defaults: 3`), not corrected."]
    commoner: [flag, P is at most 0.05.]
