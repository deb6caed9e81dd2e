"""The figures and tables that the letter does not have, a module for each rule."""
