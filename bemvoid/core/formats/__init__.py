"""Text encodings and spreadsheets, for the parts that read them and the parts that write them."""
