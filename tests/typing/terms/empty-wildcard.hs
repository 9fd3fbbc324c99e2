{-# LANGUAGE RecordWildCards #-}
-- From GHC 9.10.
module Rule where
data Shape = Dot | Line Int

-- accepted
size Dot {..} = Dot {..}

-- rejected: unknown-field "Line"
line = Line {..}
