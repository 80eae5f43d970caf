# The config that `snakedeploy` copies. Name your own files; README.md explains them.
counts: data/counts.tsv
metadata: data/metadata.tsv
# taxonomy: data/taxonomy.tsv
group: group
defaults: 3
