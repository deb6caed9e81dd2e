"""The engine of `aggregate`: every aggregator applied to every event of a table."""
