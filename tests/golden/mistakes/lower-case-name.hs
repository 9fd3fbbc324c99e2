data colour = Red | Green
