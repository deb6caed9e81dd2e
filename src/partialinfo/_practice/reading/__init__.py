"""From a user's files to a checked table of forecasts.

    files  (bytes -> grid)  ->  guess  (grid -> options)  ->  table  (grid, options -> forecasts)

`read.py` joins the three, and the other modules here are what they share. The stages are not
wholly separate. `guess` tries `table` out, to see which rows and cells some options would give,
and looks at the finished table for its Checks. `files` has to find the header, so it knows which
headings are sought, and it repairs two exports: Qualtrics' header and Fatebook's titles.

Some words have a fixed meaning throughout:

    grid       the cells of a table as text, under a header
    place      the index of a column in a grid; a `position` is the index of a row
    code       the number that stands for a text in a column, as in `pandas.factorize`
    role       what a column is for, by the name of its option: event, outcome, time and so on
    entries    the cells that may hold a forecast, each with its event and forecaster
    facts      the cells that describe an event: its outcome, cluster, cut-off or resolution time
    note       a sentence that is shown with the result; a Check is one that starts with "Check"
"""
