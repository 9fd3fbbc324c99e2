text = "a	b"
