"""Aggregators scored on real forecasts."""
