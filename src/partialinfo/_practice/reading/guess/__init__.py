"""Guesses and doubts, from English headings, known exports and patterns in the cells.

It fills in the options that were left open, and adds Checks and hints. It changes no cell.
"""
