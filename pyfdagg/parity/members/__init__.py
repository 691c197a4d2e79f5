"""An estimator's public attributes and methods that R's answer does not reach. Each is checked, or listed."""
