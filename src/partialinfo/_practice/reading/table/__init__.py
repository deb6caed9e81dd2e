"""From a grid to forecasts, just as the options say.

It knows the words for values, such as "yes" and "NA", but never guesses from a heading.
"""
