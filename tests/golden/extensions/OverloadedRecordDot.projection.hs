names name = map (.name)
