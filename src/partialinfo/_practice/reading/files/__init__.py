"""From bytes to a grid of cells. A new format belongs here; what a column means does not."""
