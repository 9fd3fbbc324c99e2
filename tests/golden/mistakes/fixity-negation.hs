opposite n = n * -1
