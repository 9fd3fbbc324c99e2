{-# LANGUAGE TemplateHaskell #-}

-- | The rules of lending.
module Desk.Policy where

import Control.Lens
import Data.Time (Day, addDays)
import Desk.Model

data Policy = Policy
  { _loanDays :: Integer
  , _mostRenewals :: Int
  }

makeLenses ''Policy

usualPolicy :: Policy
usualPolicy = Policy {_loanDays = 21, _mostRenewals = 2}

dueDate :: Policy -> Day -> Day
dueDate policy = addDays (policy ^. loanDays)

-- | The loan with a later date, unless it has been renewed too often.
renew :: Policy -> Day -> Loan -> Maybe Loan
renew policy today loan
  | loanRenewals loan >= policy ^. mostRenewals = Nothing
  | otherwise = Just loan {loanDue = dueDate policy today, loanRenewals = loanRenewals loan + 1}
