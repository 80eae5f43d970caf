"""What the report says of the sensitivity analysis."""

from hubnet.analyses.sensitivity.report.findings import sections as sections
from hubnet.analyses.sensitivity.report.manuscript import full_methods as full_methods
from hubnet.analyses.sensitivity.report.manuscript import short_methods as short_methods
