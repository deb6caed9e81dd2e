"""The replication: the letter's formulas, its exhibits, and the audit of its statements."""
