"""Users' tables in, and models in and out."""
