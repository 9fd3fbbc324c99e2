import GHC.StaticPtr
pointer :: StaticPtr (Bool -> Bool)
pointer = static not
