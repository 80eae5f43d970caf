cohorts/pairs:
  about: Each group's correlations, pooled over the cohorts by random effects. It lists the pairs that in any group or comparison are fitted, or have a q value of at most 0.1, or a `heterogeneity_p` of at most 0.01
  sheet: Cohorts pooled
  columns:
    group: &group [text, The group.]
    source: &end [text, The pair's taxa.]
    target: *end
    cohorts: &cohorts [integer, The cohorts that measure it.]
    same_sign: &same [integer, Those in which it has the pooled sign.]
    correlation: [number, The pooled correlation of the taxa's scores.]
    low: &wide [number, "The 95% interval of its mean in all cohorts like these. It is wide with few cohorts, and can hold 0 beside a small q value."]
    high: *wide
    interval_p: &knapp [number, "Knapp and Hartung's P value, which agrees with that interval. It is not corrected."]
    p_value: &p [number, "Against no effect in any of these cohorts, and its false discovery rate."]
    q_value: *p
    tau: &tau [number, "The standard deviation between the cohorts, on Fisher's scale."]
    i_squared: &i2 [number, The share of the variation between the cohorts that chance does not explain.]
    heterogeneity_p: &cochran [number, "Cochran's test that the cohorts agree, and its false discovery rate."]
    heterogeneity_q: *cochran
    conserved: &consistent [flag, "The q value is at most 0.05, three quarters of the cohorts have its sign, and it holds without the cohort that shows it best."]
    uneven: &uneven [flag, "`heterogeneity_q` is at most 0.05."]
    only_in: &only [text, "The one cohort that shows it, where the others do not or cannot measure it."]
cohorts/effects:
  about: Those pairs in each cohort that measures both taxa
  sheet: Cohorts one by one
  columns:
    group: *group
    cohort: &cohort [text, The cohort.]
    source: *end
    target: *end
    correlation: [number, The correlation of the taxa's scores.]
    low: &interval [number, Its 95% interval.]
    high: *interval
cohorts/differences:
  about: How those pairs differ between two groups within cohorts, pooled. The groups are first thinned to equal depths and abundances
  sheet: Cohorts differences
  columns:
    group_a: &groups [text, The two groups.]
    group_b: *groups
    source: *end
    target: *end
    correlation_a: &sides [number, Its pooled correlation in each.]
    correlation_b: *sides
    difference: &difference [number, "Fisher's z in `group_a` less that in `group_b`."]
    low: *wide
    high: *wide
    interval_p: *knapp
    p_value: &all [number, "Against no difference in any of these cohorts, and its false discovery rate over all comparisons."]
    q_value: *all
    cohorts: [integer, The cohorts that can test it in both groups.]
    same_sign: *same
    tau: *tau
    i_squared: *i2
    heterogeneity_p: *cochran
    heterogeneity_q: *cochran
    changed: *consistent
    uneven: *uneven
    only_in: *only
cohorts/changes:
  about: Those differences in each cohort
  columns:
    group_a: *groups
    group_b: *groups
    cohort: *cohort
    source: *end
    target: *end
    difference: *difference
    low: *interval
    high: *interval
cohorts/taxa:
  about: Each taxon's connectivity, pooled over the cohorts
  sheet: Cohorts taxa
  columns:
    group: *group
    taxon: &taxon [text, The taxon.]
    cohorts: *cohorts
    same_sign: *same
    connectivity: &connectivity [number, "The sum of its squared correlations, less that of the cohort's average taxon."]
    low: *wide
    high: *wide
    interval_p: *knapp
    p_value: *p
    q_value: *p
    tau: [number, The standard deviation between the cohorts.]
    i_squared: *i2
    heterogeneity_p: *cochran
    heterogeneity_q: *cochran
    consistent: *consistent
    uneven: *uneven
    only_in: *only
cohorts/connectivity:
  about: Each taxon's connectivity in each cohort that measures it
  columns:
    group: *group
    cohort: *cohort
    taxon: *taxon
    connectivity: *connectivity
    low: *interval
    high: *interval
cohorts/prevalence:
  about: Which cohorts measure each taxon
  sheet: Cohorts prevalence
  columns:
    taxon: *taxon
    cohort: *cohort
    prevalence: [number, The share of the cohort's samples that hold it.]
    measured: [flag, "It is in 10% of one of the cohort's groups, and in 3 samples. Otherwise it is missing there."]
cohorts/left_out:
  about: The stable edges of the other cohorts, judged in the one that was left out by their partial correlations given their ends' neighbours
  sheet: Cohorts left out
  columns:
    group: *group
    cohort: [text, The cohort that was left out.]
    samples: [integer, Its samples of the group.]
    edges: [integer, The stable edges of the other cohorts together.]
    tested: [integer, Those whose taxa it measures.]
    same_sign: [integer, Those that have their sign in it.]
    confirmed: &judged [integer, "Those with a one-sided P of at most 0.05 for their sign, and for the opposite one."]
    contradicted: *judged
    by_chance: [number, The number of either that chance would give.]
    p_value: [number, "Of so many same signs, if each were a coin's toss."]
