{-# LANGUAGE QuasiQuotes #-}
{-# LANGUAGE TemplateHaskell #-}

-- | One function for each method of each route.
module Desk.Handlers
  ( getShelfR
  , getBookR
  , postLoanR
  , deleteLoanR
  , getLoansR
  ) where

import Data.Text (Text)
import Data.Time (getCurrentTime, utctDay)
import Database.Persist
import Desk.Foundation
import Desk.Model
import Desk.Policy
import Text.Lucius (luciusFile)
import Text.Shakespeare.Text (st)
import Yesod.Core

getShelfR :: Handler Html
getShelfR = do
  books <- query (selectList [] [Asc BookTitle])
  let deskName = "the library desk" :: Text
      accent = "teal" :: Text
  defaultLayout $ do
    setTitleI MsgShelf
    toWidget $(luciusFile "templates/shelf.lucius")
    $(whamletFile "templates/shelf.hamlet")

getBookR :: BookId -> Handler Html
getBookR key = do
  book <- query (get key) >>= maybe notFound pure
  lent <- query (getBy (UniqueLoan key))
  defaultLayout
    [whamlet|
      <h1>#{bookTitle book}
      <p>#{bookAuthor book}
      $maybe Entity _ loan <- lent
        <p>_{MsgLentUntil (loanDue loan)}
      $nothing
        <p>_{MsgAvailable}
      <a href=@{ShelfR}>_{MsgShelf}
    |]

-- | Lends a book, or renews the loan of the reader who has it.
postLoanR :: BookId -> Handler Text
postLoanR key = do
  name <- lookupPostParam "reader" >>= maybe (invalidArgs ["reader"]) pure
  policy <- getsYesod deskPolicy
  today <- liftIO (utctDay <$> getCurrentTime)
  lent <- query (getBy (UniqueLoan key))
  case lent of
    Nothing -> query (insert_ (Loan key name (dueDate policy today) 0))
    Just (Entity loanKey loan)
      | loanReader loan == name
      , Just renewed <- renew policy today loan ->
          query (replace loanKey renewed)
      | otherwise -> permissionDenied "This book has to come back first."
  pure [st|Lent to #{name} until #{show (dueDate policy today)}.|]

deleteLoanR :: BookId -> Handler ()
deleteLoanR key = query (deleteWhere [LoanBook ==. key])

getLoansR :: Text -> Handler Value
getLoansR name = query (selectList [LoanReader ==. name] [Asc LoanDue]) >>= returnJson
