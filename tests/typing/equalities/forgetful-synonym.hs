{-# LANGUAGE GADTs, DataKinds #-}
module Rule where
import Data.Proxy
type KindOf (a :: k) = ('KProxy :: KProxy k)
data Variable (a :: k) = Variable
data Set (p :: KProxy k) = Set
data Some (p :: KProxy k) = forall (a :: k). Some (Variable a)
insert :: Variable a -> Set (KindOf a) -> Set (KindOf a)
insert _ _ = Set

-- accepted
all' :: [Some (KindOf True)] -> Set (KindOf True)
all' xs = foldr add Set xs
  where add (Some v) set = case xs of { [] -> set; _ -> insert (id v) set }

-- rejected: type-mismatch
first :: [Some (KindOf True)] -> ()
first xs = let take' (Some v) = v in ()
