"""Networks beside the sample sheet: measured variables, drivers, modules and traits."""
