properties:
  figures:
    type: object
    additionalProperties: false
    properties:
      formats: {type: array, items: {enum: [pdf, png, svg]}, minItems: 1, default: [pdf, png], description: "The kinds of file to write: any of pdf, png and svg."}
      width: {type: number, minimum: 80, maximum: 400, default: 180, description: "In millimetres. Type keeps its size, and panels move to further rows."}
      labels: {type: [string, array], items: {type: string}, default: auto, description: "The taxa that networks name: auto (as many as fit), all, hubs, none, or a list of taxa."}
      colour: {type: [string, "null"], description: "A rank, module or table. Unset: phylum, or else the highest rank that tells taxa apart."}
      pairs: {type: [integer, "null"], minimum: 0, default: 15, earlier: {2: null}, description: "The most pairs of groups that get figures; those with the smallest rewiring P come first. null: all."}
      size: {enum: [degree, abundance], default: degree, description: What a node's size shows.}
      palette: {type: [string, array, object, "null"], items: {type: string}, additionalProperties: {type: string}, description: "The colours of nodes, and of groups in charts: a list, a matplotlib palette such as Set2, or {name: colour} for the names of a rank. Unset: seven that stay apart under colour blindness."}
      samples_in_report: {type: boolean, default: true, description: "false keeps the samples' values, and so the plots of pairs and of series, out of report.html."}
