{-# LANGUAGE RecordWildCards #-}
-- Whatever the unknown module may supply has to be allowed for.
module Unknown where

import Somewhere

pack' :: String -> Text
pack' = pack

-- An instance may come from there.
shown = show not

-- So may the only use that decides a type.
parsed = consume (read "1")

-- The argument may be polymorphic.
masked = withRunner $ \run -> (run 'a', run True)

-- The constructor may prove an equality, and its fields may hide other names.
witness :: Witness a -> a -> Int
witness IsInt x = x

named Config {..} = length + id

-- The constraint may be an equality too.
narrowed :: IsInt a => a -> Int
narrowed x = x

-- The operator's fixity decides the grouping.
grouped = "a" ++ "b" <?> 1 + 2
