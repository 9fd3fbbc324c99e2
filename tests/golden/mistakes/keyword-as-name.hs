size data = length data
