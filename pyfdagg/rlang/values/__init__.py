"""One form for R's values, R's serialisation of it, and its conversions to and from NumPy and pandas."""
