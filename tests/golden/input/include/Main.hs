{-# LANGUAGE CPP #-}
#include "answers.h"
