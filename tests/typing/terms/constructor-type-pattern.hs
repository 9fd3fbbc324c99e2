module Rule where
data Some = forall a. Read a => Some a

-- accepted
f (Some @t _) = (read "1" :: t) `seq` ()

-- rejected: too-many-arguments
f (Some @t @u _) = ()
