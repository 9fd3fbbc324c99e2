{-# LANGUAGE CPP #-}
#define NEGATE(x) \
  (not x)

wrong = /* a comment */ True && NEGATE("text")
