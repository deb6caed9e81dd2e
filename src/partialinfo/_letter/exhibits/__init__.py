"""The letter's five figures and its table, a module for each rule."""
