"""The release's number. It lies here so that no part has to import the top package, which imports them."""

__version__ = "1.2.0"
