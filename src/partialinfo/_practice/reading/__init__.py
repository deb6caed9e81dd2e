"""From a user's files to a checked table of forecasts. `read.py` has the steps in order."""
