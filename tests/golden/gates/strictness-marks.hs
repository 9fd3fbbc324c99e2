double :: !Int -> Int
double n = 2 * n

data Box = Box (Maybe !Int)

type Packed = {-# UNPACK #-} Int

data Fine where
  Fine :: !Int -> {-# UNPACK #-} !Int -> Fine
