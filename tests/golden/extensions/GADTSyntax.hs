data Option a where
  None :: Option a
  Some :: {value :: !a} -> Option a
