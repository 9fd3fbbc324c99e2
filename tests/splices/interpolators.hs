{-# LANGUAGE QuasiQuotes, PackageImports #-}
module Rule where
import Data.Aeson (Value)
import Data.Aeson.QQ (aesonQQ)
import qualified Data.String.Here as Here
import qualified "interpolate" Data.String.Interpolate as Shown
import qualified "interpolate" Data.String.Interpolate.IsString as Overloaded
import "string-interpolate" Data.String.Interpolate
import Data.String.QQ (s)
import Data.Text (Text)
import NeatInterpolation (trimming)
import qualified Text.Heredoc as Heredoc

count :: Int
count = 3

word :: Text
word = mempty

key :: String
key = "k"

-- accepted
shown :: String
shown = [Shown.i|#{count + 1 == 2 * count} \#{no} #{let n = count in map (+ n) [1 .. 3]}|]

texts :: [Text]
texts =
  [ [Overloaded.i|#{count}|]
  , [i|#{word} #{1 + count == 2 * count} #{if even count then "a" else "b"}|]
  , [__i|#{length . show $ count}|]
  , [trimming|$word ${word} $$no $ 5|]
  , [s|#{no}|]
  ]

strings :: [String]
strings = [[iii|#{word}|], [Here.here|${no}|], [Heredoc.str|$no|]]

value :: Value
value = [aesonQQ|{a: #{count + 1}, $key: "#{no}", "b": [1.5, null, {c: #{word}}]}|]

-- rejected: missing-instance "Show"
shown = [Shown.i|#{not}|]

-- rejected: type-mismatch
shown :: Text
shown = [Shown.i|#{count}|]

-- rejected: not-in-scope "cuont"
text :: Text
text = [i|#{cuont + 1}|]

-- rejected: type-mismatch "Int"
text = [trimming|$count|]

-- rejected: missing-instance "ToJSON"
value = [aesonQQ|[#{not}]|]

-- rejected: type-mismatch
value = [aesonQQ|{$word: 1}|]
