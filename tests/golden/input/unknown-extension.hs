{-# LANGUAGE LamdaCase, DependentTypes #-}
{-# OPTIONS_GHC -Wall -XCpp #-}
