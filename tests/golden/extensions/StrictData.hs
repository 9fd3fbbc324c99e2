data Stream a = Stream a ~(Stream a)
