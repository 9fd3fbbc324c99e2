module Basket where

import Price
