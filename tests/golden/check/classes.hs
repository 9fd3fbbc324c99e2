data Score = Score Int

instance Monoid Score where
  mempty = Score 0

instance Show Score where
  shwo _ = "score"
  compare _ _ = EQ

instance Eq Score where
  Score a == Score b = a

instance Eq Score

class Named a where
  title :: String

class Later a => Sooner a

class Sooner a => Later a
