module Shapes (sides)

sides = 4
