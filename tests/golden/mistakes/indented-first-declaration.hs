module Shapes where

 sides = 4
corners = 4
