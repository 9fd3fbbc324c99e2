import qualified Data.Text as T

greet :: T.Text -> IO ()
greet name = putStrLn name
