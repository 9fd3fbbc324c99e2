module Declared where

default (Int, Float)

whole = 1

fraction = 1.5
