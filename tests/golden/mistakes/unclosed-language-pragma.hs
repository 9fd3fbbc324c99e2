{-# LANGUAGE LambdaCase
double n = 2 * n
