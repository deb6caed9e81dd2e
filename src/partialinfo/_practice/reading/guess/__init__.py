"""Guess how to read a table, from English headings, known exports and patterns in the cells.

It fills in the options that were left open, and adds Checks and hints. It changes no cell.
"""
