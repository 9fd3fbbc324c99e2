#define LIMIT 10
#if LIMIT > 5
limit = LIMIT
#endif
