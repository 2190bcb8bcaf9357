"""Formulas short enough to print: their terms, the search among them, and the ways to write one."""
