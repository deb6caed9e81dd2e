"""Our additions to the model: more forecasters and other priors, with their exhibits and checks."""
