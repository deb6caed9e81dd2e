"""The aggregators that are fitted to many events."""
