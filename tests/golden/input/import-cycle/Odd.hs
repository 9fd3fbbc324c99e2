module Odd where

import Even
