module A (Text) where

import Data.Text (Text)
