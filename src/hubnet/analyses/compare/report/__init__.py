"""What the report says of the differences between groups."""

from hubnet.analyses.compare.report.differences import answers as answers
from hubnet.analyses.compare.report.listings import sections as sections
from hubnet.analyses.compare.report.manuscript import full_methods as full_methods
from hubnet.analyses.compare.report.manuscript import own_methods as own_methods
from hubnet.analyses.compare.report.manuscript import short_methods as short_methods
