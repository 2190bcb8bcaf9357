"""One rectangular panel: its plate, its forces, its checks and its verdict."""
