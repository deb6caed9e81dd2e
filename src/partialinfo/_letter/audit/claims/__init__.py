"""The claims, in the order of the letter. Each is a function that yields its evidence."""
