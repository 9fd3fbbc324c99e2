{-# LANGUAGE Arrows #-}
module Rule where
import Control.Arrow

-- accepted
f :: ArrowChoice a => a Bool Char
f = proc b -> if b then returnA -< 'y' else returnA -< 'n'

-- rejected: missing-instance
f :: Arrow a => a Bool Char
f = proc b -> if b then returnA -< 'y' else returnA -< 'n'
