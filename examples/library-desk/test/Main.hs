module Main (main) where

import Desk.PolicySpec qualified
import Test.Hspec

main :: IO ()
main = hspec Desk.PolicySpec.spec
