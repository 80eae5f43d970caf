"""What the report says of the differences between groups."""

from hubnet.analyses.compare.report.listings import sections as sections
