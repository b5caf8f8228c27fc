"""A structure's elements in OpenSees and in the predictor."""
