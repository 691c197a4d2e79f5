"""R's values, formulas and random stream, without R."""
