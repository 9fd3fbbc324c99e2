{-# LANGUAGE LambdaCase #-}
impossible = \cases {}
