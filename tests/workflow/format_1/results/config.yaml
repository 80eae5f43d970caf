# Written by `hubnet run`. Edit it and go on with: hubnet run --config config.yaml
counts: /data/study/counts.tsv
metadata: /data/study/metadata.tsv
group: group
outdir: .
bootstrap:
  replicates: 10
permutation:
  replicates: 19
