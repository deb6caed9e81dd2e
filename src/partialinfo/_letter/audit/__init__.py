"""The audit: the letter's statements, each with a verdict from its evidence."""
