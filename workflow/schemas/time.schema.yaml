properties:
  design:
    properties:
      time: {type: [string, "null"], description: "The column of sampling times, as numbers or dates, to find which taxa foretell others. Without design.subject, each group is one series."}
