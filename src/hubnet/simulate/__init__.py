"""Studies with a known truth, for accuracy and calibration."""
