"""The synthetic force and fires of a demo that is run by grades."""
