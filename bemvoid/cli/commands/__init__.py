"""One module a command: its flags, one call, and what it prints."""
