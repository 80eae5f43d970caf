# Written by `hubnet run`. Edit it and go on with: hubnet run --config config.yaml
defaults: 2
counts: /data/study/counts.tsv
metadata: /data/study/metadata.tsv
group: group
outdir: .
bootstrap:
  replicates: 20
permutation:
  replicates: 39
figures:
  formats:
  - pdf
