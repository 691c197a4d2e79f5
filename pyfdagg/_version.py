# The middle number is the newest model format, so that a file's `written_by` tells which release can read it.
__version__ = "0.8.0"
