"""The letter's formulas."""
