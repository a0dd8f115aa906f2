"""Functions that paint one of the library's results on a Sketch, with title and caption."""
