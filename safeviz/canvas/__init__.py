"""Scenes on ipycytoscape. No other package of ours knows that library."""
