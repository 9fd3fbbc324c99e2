{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Test.QuickCheck
import Test.Tasty
import Test.Tasty.HUnit
import Test.Tasty.QuickCheck (testProperty)
import Test.Tasty.TH

-- accepted
prop_reverse xs = reverse (reverse xs) == xs
return []
run :: IO Bool
run = $quickCheckAll
each = $forAllProperties quickCheckResult
titles = map fst $allProperties

-- accepted
suite :: TestTree
suite = $(testGroupGenerator)
prop_even n = even (2 * n :: Int)
case_sum = 1 + 1 @?= (2 :: Int)
test_none = []

-- rejected: missing-instance "Testable"
prop_length xs = length (xs :: [Int])
return []
run = $quickCheckAll

-- rejected: type-mismatch
case_sum = True
run = $(defaultMainGenerator)
