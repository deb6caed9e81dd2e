"""From a grid to forecasts, just as the options say.

It knows the words for values, such as "yes" and "NA", but never goes by what a heading means.
"""
