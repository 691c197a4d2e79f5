"""Running a whole R script while its calls are watched, and storing what was seen."""
