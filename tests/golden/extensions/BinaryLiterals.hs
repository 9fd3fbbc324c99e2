f b101 = id 0b101
