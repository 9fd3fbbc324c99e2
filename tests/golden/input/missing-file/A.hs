{-# LANGUAGE TemplateHaskell #-}
module A where

import Embed

found = $(embedFile "assets/motto.txt")

lost = $(embedFile "motto.txt")

outside = $(embedFile "../no-such-file.txt")
