{-# OPTIONS_GHC -F -pgmF own-preprocessor #-}
