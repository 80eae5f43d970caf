properties:
  design:
    properties:
      load: {type: [string, array, "null"], items: {type: string}, description: "The column of each sample's total cells or copies, for networks of absolute abundances; or a list of columns that hold replicate measurements."}
      load_error: {type: [number, "null"], minimum: 0, maximum: 2, description: "The coefficient of variation of a load's measurement, such as 0.3 for 30%; with replicates, of their mean. Unset, it is taken from replicates."}
