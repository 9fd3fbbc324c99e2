{-# LANGUAGE TemplateHaskell, QuasiQuotes, OverloadedStrings #-}
module Rule where
import Control.Monad.Logger
import Data.Text (Text)
import Development.GitRev
import Path

-- accepted
greet :: MonadLogger m => m ()
greet = $logInfo "a" >> $logWarnS "b" "c" >> $logDebugSH True >> $(logOther "d") "e"
version :: (Text, Bool)
version = ($gitHash, $gitDirty)
place :: Path Abs File
place = $(mkAbsDir "/a") </> [reldir|b|] </> $(mkRelFile "c.txt")

-- rejected: missing-instance "MonadLogger"
greet :: IO ()
greet = $logInfo "a"

-- rejected: type-mismatch
place :: Path Rel File
place = $(mkRelDir "a")
