greeting = “hello”
