properties:
  networks:
    type: object
    additionalProperties: false
    properties:
      matrices: {type: boolean, default: true, description: "Write each group's taxa x taxa tables (precision, partial_correlation, support): 150 MB a group at 5,000 taxa. edges.tsv has the same for every fitted edge."}
