"""An audit of a user's own labelled curves or cohort."""
