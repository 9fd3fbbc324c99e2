nothing :: Maybe forall a. a
nothing = Nothing
