"""From a long or a wide table to curves or a cohort."""
