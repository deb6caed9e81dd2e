"""The aggregators that the letter does not give in closed form."""
