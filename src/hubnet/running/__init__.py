"""Running a study: what the Snakefile, its jobs and the command line share."""
