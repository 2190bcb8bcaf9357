"""Users' files: slabs, strips and tables of plate forces."""
