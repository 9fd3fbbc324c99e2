{-# LANGUAGE Arrows, GADTs, LambdaCase #-}
module Rule where
data Some = forall a. Show a => Some a
data Is a where Number :: Is Int

-- accepted
f :: Some -> String
f = proc s -> id -< case s of Some a -> show a

-- rejected: invalid-pattern "`proc`"
f :: Some -> ()
f = proc (Some _) -> id -< ()

-- rejected: invalid-pattern "`proc`"
f :: Is a -> ()
f = proc x -> case x of Number -> id -< ()

-- accepted
f :: Some -> ()
f = proc x -> do { Some _ <- id -< x; id -< () }

-- rejected: invalid-pattern "`proc`"
f :: Some -> ()
f = proc x -> (\(Some _) -> id -< ()) x
