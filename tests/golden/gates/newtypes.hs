newtype None
newtype Two = A Int | B Int
newtype Empty = Empty
newtype Wide = Wide {x, y :: Int}
newtype Strict = Strict !Int
newtype Constrained a = Show a => Constrained a
newtype Hidden = forall a. Hidden a
newtype Twice where
  C, D :: Int -> Twice
newtype Fine a where
  Fine :: forall a. {fine :: a} -> Fine a
