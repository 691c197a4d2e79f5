"""What PACE and MixedFPCA share."""
