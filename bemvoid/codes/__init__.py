"""Reinforced concrete: the AIJ rules, and the material and load tables of input files."""
