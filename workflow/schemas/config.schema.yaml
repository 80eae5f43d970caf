# The schema files of this folder together hold every key and its default.
properties:
  outdir: {type: string, format: path, default: results, description: Folder for the results.}
  seed: {type: integer, minimum: 0, default: 1, description: Seed of every random draw.}
  preset:
    enum: [null, paper]
    description: "paper: the recipe of McGillivray, Khalili and Stephens. Keys that you type still win."
