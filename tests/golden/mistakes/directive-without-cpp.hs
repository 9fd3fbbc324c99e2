#if 1
answer = 42
#endif
