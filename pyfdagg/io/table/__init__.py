"""A table of any file, column by column, and the notes on how it was read."""
