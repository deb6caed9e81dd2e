"""The public sources of real forecasts, a module for each, named as its folder in SHA256SUMS."""
