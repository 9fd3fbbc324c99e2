module B where

import {-# SOURCE #-} A

double = size * 2
