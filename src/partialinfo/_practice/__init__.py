"""Real forecasts: reading them, learning from their outcomes, and scoring the aggregators."""
