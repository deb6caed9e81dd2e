"""All that is known of English headings, platforms and suspicious columns.

It fills in the options that were left open, and voices doubts. It never changes the table.
"""
