"""What is safe: the models, their verdicts and the search by definition."""
