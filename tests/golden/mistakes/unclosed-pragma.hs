{-# INLINE double
double n = 2 * n
