data Token = Token { type :: String, text :: String }
