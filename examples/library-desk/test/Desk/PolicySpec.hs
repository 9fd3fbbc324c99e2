module Desk.PolicySpec (spec) where

import Control.Lens
import Data.Time (fromGregorian)
import Database.Persist.Sql (toSqlKey)
import Desk.Model
import Desk.Policy
import Test.Hspec

spec :: Spec
spec = describe "renew" $ do
  let today = fromGregorian 2024 3 1
      loan = Loan (toSqlKey 1) "Ada" today 0

  it "moves the date on from today" $
    fmap loanDue (renew usualPolicy today loan) `shouldBe` Just (fromGregorian 2024 3 22)

  it "stops at the limit" $
    renew (usualPolicy & mostRenewals .~ 0) today loan `shouldBe` Nothing
