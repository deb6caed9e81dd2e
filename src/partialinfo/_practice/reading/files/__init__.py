"""From bytes to a grid of cells. What a column means is left to `guess` and `table`."""
