from _job import job

from hubnet.analyses.sample_size.tables import sample_size_tables, subsampled

study, fits, settings = job.read("study"), job.read("fits"), job.settings
draws = range(settings.sample_size.draws)
drawn = [list(subsampled(study, group, fit, settings, draws)) for group, fit in enumerate(fits)]
job.write_tables(sample_size_tables(drawn, job.tables))
