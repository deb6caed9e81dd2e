"""The public sets and their study. Each folder in SHA256SUMS has a module of the same name."""
