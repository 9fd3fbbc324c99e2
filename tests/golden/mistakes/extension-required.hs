isZero = \case { 0 -> True; _ -> False } :: Int -> Bool
