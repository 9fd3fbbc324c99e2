matches pattern = pattern
