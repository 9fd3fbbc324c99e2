{-# LANGUAGE CPP #-}
#if LEVEL >
#endif
#else
#ifndef LEVEL
#error LEVEL must be defined
#endif
