# The example study: gut bacteria of twelve mice, of which six were switched from a plant-based diet
# (BK) to a Western one. data/mouse_diet/README.md has its source and licence.
#
# Every Western sample was taken after the switch, so diet and time are confounded: a difference
# between the networks may be due to either.
#
# `hubnet init DIR` writes a config for your own study. docs/settings.md lists every key.

counts: data/mouse_diet/counts.tsv.gz
metadata: data/mouse_diet/metadata.tsv
taxonomy: data/mouse_diet/taxonomy.tsv

group: diet # the sample sheet's column: one network per value
rank: genus # sum the OTUs of each genus

filter:
  exclude_taxa: [Chloroplast] # from the plants in the food

design:
  subject: mouseID # each mouse was sampled 10 to 12 times
  gradient: relativeTime # days: each network is also followed over time
  time: relativeTime # and each taxon is tested for foretelling the others

outdir: results
defaults: 3 # later releases keep this set of defaults
