"""One module and one JSON file of figures per published source."""
