"""Other estimators, fitted beside the main one."""
