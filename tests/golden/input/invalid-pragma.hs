{-# LANGUAGE GADTs LambdaCase #-}
{-# LANGUAGE Arrows, #-}
