"""One module for each chapter. Its `chapter(result, t)` yields blocks, or none if it has nothing to say."""
