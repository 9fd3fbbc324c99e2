#define TWICE(f, x) f (f x) /* a comment */ \
  + 0
#include "header.h"
#if defined(LEVEL) && (LEVEL << 1 > 0x2 ? 1 : 'a') || MIN_VERSION_base(4,18,0)
x = TWICE(succ, __LINE__)
#elif !__GLASGOW_HASKELL__ % 2
#error old
#else
#undef LEVEL
#line 7 "other.hs"
#endif
#ifndef LEVEL
#define LEVEL 2
#endif
