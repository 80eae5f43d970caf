"""Networks along a number or a date, and the test of whether they change."""
