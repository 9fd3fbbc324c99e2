import qualified Prelude as P
echo = P.do
  line <- P.getLine
  P.putStrLn line
