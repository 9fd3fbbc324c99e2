{-# LANGUAGE QuasiQuotes #-}
module Rule where
import Data.Text (Text)
import qualified Data.Text.Lazy as Lazy
import Data.Text.Lazy.Builder (Builder)
import Text.Cassius (cassius, cassiusMixin)
import Text.Julius
import Text.Lucius
import Text.Shakespeare.Text

data Place = Home

colour :: String
colour = "red"

count :: Int
count = 3

-- accepted
rounded :: Mixin
rounded = [luciusMixin| border: #{colour}; ^{flat} |]

flat :: Mixin
flat = [cassiusMixin|
  margin: 0
|]

sheet, indented :: CssUrl Place
sheet = [lucius|
@gap: 4px;
@import url(@{Home});
/* #{nothing} */
@media (min-width: #{gap}) {
  a[href^="x"], #top { ^{rounded}; color: #{colour}; &:hover { background: url(@{Home}) } }
}
@font-face { font-family: x; }
|]
indented = [cassius|
@gap: 4px
p
  ^{flat}
  margin: #{gap} /* #{nothing} */
  color: #{colour}
|]

script :: JavascriptUrl Place
script = [julius|go(#{colour}, #{rawJS colour}, "@{Home}", "#\{no}"); ^{script}|]

strict :: Builder -> Text
strict more = [st|#{colour} #{count} ^{more}|]

lazy :: Lazy.Text
lazy = [lt|#{colour}|] <> [codegen|~{count} #{nothing}|]

withUrl :: TextUrl Place
withUrl = [text|@{Home} ^{withUrl}|]

-- rejected: missing-instance "ToCss Int"
sheet :: CssUrl Place
sheet = [lucius|p { width: #{count} }|]

-- rejected: not-in-scope "gap"
sheet :: CssUrl Place
sheet = [lucius|p { width: #{gap} } @gap: 1px;|]

-- rejected: type-mismatch "Mixin"
sheet :: CssUrl Place
sheet = [cassius|
p
  ^{colour}
|]

-- rejected: missing-instance "ToJavascript Int"
script :: JavascriptUrl Place
script = [julius|go(#{count})|]

-- rejected: type-mismatch
strict :: Text
strict = [lt|#{colour}|]
