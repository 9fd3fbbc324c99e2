greeting = "hello" »
