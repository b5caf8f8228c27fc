"""OpenSees, and the predictor that finds each of its steps."""
