Main.answer :: Int
