"""R's model formulas: parsed, evaluated with R's types, and turned into design matrices. No code is ever run."""
