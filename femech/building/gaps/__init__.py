"""Parts that end near one another without joining. Nothing here joins them: each gap gets a notice."""
