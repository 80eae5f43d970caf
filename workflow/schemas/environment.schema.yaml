properties:
  design:
    properties:
      variables: {type: array, items: {type: string}, default: [], description: "Columns of numbers, dates or categories to put into the networks as nodes."}
