{-# LANGUAGE CPP #-}
#define SIZE (SIZE + 1)
size = SIZE
