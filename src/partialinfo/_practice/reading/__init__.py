"""From a user's files to a checked table of forecasts.

    files  (bytes -> grid)  ->  guess  (grid -> options)  ->  table  (grid, options -> forecasts)

`read.py` joins the three. The other modules here are what they share.
"""
