# The words of the report, as it and docs/glossary.md explain them. `make generated` writes that page.
Adjusted P: >-
  A P value that allows for the many tests that were made. Only these decide. With few
  permutations there is a least value that it can take, and the report says when it is reached.
Bootstrap, support: >-
  The network is fitted again to many resamples of the samples, drawn with replacement. An edge's
  support is the share of those fits that have it. It is not the probability that the edge is real.
Connectivity: >-
  The sum of a taxon's squared correlations with all others, direct or not. Its rank comes with the
  range that holds it in 95% of resamples.
Correlation: >-
  How closely two taxa rise and fall together, from -1 to 1, whether directly or through other taxa.
Degree: The number of a taxon's edges.
Edge: >-
  Two taxa that rise and fall together, or against each other, once all other taxa are allowed for.
  It does not show that they interact, and a missing edge does not show that they are unrelated.
Fitted network: The estimate from all of a group's samples, before the bootstrap filters it.
Harmonic centrality: >-
  The mean of 1 / distance to all other taxa. The tables call it closeness.
Hub: >-
  By default, a taxon with more edges than chance would give it. The best-connected taxon need not
  be one. A doubtful hub failed a check, which the report names.
Lag: >-
  More of one taxon is followed by more, or less, of another in the next sample than that one's own
  past suggests. It does not show that the first causes the change.
Load: >-
  A sample's total cells or copies. A taxon's share of the reads times the load is its absolute
  abundance.
Log-ratio: >-
  The log of a taxon's count relative to the typical taxon of its sample. It does not depend on how
  deeply the sample was sequenced.
Matching: >-
  A taxon shows weaker associations where it has fewer reads. Before a test, reads are dropped at
  random until the groups have each taxon equally well counted.
Module: A set of taxa that are joined more to each other than to the rest.
Negative control: >-
  A copy of the data in which some edges must be false. In a shuffled copy each taxon's counts are
  shuffled on their own. In a mismatched (spliced) copy each sample gets half of its taxa from
  another sample. Extraction blanks are called blanks.
Normal score: >-
  A count turned into its expected place on a normal curve, given how the taxon varies and how
  deeply the sample was sequenced. By default networks are fitted to these.
Partial correlation: >-
  An edge's strength: the correlation that is left once all other taxa are allowed for. The fit
  shrinks it, and sets weak ones to exactly zero.
Permutation: >-
  The samples' groups are shuffled, and the analysis is repeated, to see what chance alone gives.
  Some tables call it a relabelling.
Probable edge: >-
  One of the likeliest direct edges, of which by default a tenth at most are expected to be false.
  The probabilities come from a model that allows for counting noise and hubs.
q value: >-
  The share of false findings to expect if all findings down to this one are accepted: the false
  discovery rate.
Reliability: The share of a taxon's variation that is not counting noise.
Rewired taxon: >-
  One whose correlations with the other taxa differ between groups by more than chance gives. The
  test compares correlations, so it does not say which drawn edges differ.
Stable network: >-
  The fitted edges with enough support, by default 80%. This is the network that is drawn and
  measured.
