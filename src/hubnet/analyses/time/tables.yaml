time/lags:
  about: Taxa that foretell another's next value, with a q value of at most 0.5, the clearest first
  sheet: Lags
  columns:
    group: &group [text, The group.]
    source: [text, The taxon of the earlier sample.]
    target: [text, The taxon of the later one.]
    coefficient: [number, "The target's change for one standard deviation more of the source, in its own standard deviations within subjects."]
    standard_error: [number, That coefficient's.]
    backward: [number, "The coefficient with time reversed. A lag leaves it near 0; a shared cause makes both alike."]
    p_value: [number, "The largest of three: of the plain regression, with counting noise allowed for, and beyond the backward coefficient."]
    q_value: [number, The false discovery rate over the group's ordered pairs.]
    found: [flag, Whether that is at most 0.1.]
time/summary:
  about: Each group's series, and what its lags add to a forecast
  sheet: Time
  columns:
    group: *group
    time: [text, The column of the sample sheet.]
    kind: [text, "`number`, or `date`, which is counted in days since 1970."]
    subjects: [integer, The subjects with four or more times.]
    samples: [integer, Their samples in the series.]
    unused_samples: [integer, "Those of other subjects, without a time, or within a third of the usual gap after another."]
    steps: [integer, Pairs of successive samples at most three usual gaps apart.]
    gap: [number, "The usual gap: the median time from a subject's sample to the next."]
    taxa: [integer, "The taxa tested: those in a quarter of the samples, and at most the 200 commonest."]
    autocorrelation: [number, "How much a sample resembles the one before, on average over the taxa."]
    lags: [integer, The lags found.]
    detectable: [number, The size of coefficient that is found about half of the time.]
    gain: [number, "The share of their targets' squared forecast error that lags save, in samples that were left out."]
    gain_low: &end [number, Its 95% interval.]
    gain_high: *end
    left_out: [text, "What was left out in turn: `subjects`, or `periods` where there are under three."]
    reason: [text, Why nothing was tested.]
time/series:
  about: The series behind each group's ten clearest lags
  sheet: Lag series
  columns:
    group: *group
    taxon: [text, The taxon.]
    sample: [text, "The sample, in the order of subject and time."]
    time: [number, Its time.]
    follows: [flag, Whether it ends a step from the row above.]
    deviation: [number, "The taxon's score less the subject's mean, the shared course and the covariates, in standard deviations."]
