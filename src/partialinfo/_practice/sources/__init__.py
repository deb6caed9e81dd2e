"""The public sets: where their files are published, and how to load them."""
