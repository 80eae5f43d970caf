# The schema files of this folder together hold every key and its default.
properties:
  outdir: {type: string, format: path, default: results, description: Folder for the results.}
  seed: {type: integer, minimum: 0, default: 1, description: Seed of every random draw.}
  defaults:
    type: integer
    minimum: 1
    maximum: 3
    default: 3
    description: "The set of defaults; 1 and 2 are those of the first two releases. Unset: that of the study already in outdir, or else the newest."
  preset:
    enum: [null, paper]
    description: "paper: the recipe of McGillivray, Khalili and Stephens. Keys that you type still win."
