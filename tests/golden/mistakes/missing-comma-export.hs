module Shapes (sides corners) where
sides = 4
corners = 4
