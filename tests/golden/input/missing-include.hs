{-# LANGUAGE CPP #-}
#include "config.h"

level = CONFIGURED_LEVEL
