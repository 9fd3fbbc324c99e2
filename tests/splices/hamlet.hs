{-# LANGUAGE QuasiQuotes, TemplateHaskell, RecordWildCards, OverloadedRecordDot #-}
module Rule where
import Data.Text (Text, pack)
import qualified Data.List as List
import Text.Hamlet

data Person = Person {name :: Text, age :: Int, friend :: Maybe Person}
data Place = Home | Page Int
data Message = Hello | Bye

-- Hamlet asks the compiler what a `..` stands for.
return []

ann :: Person
ann = Person (pack "Ann") 30 Nothing

-- accepted
plain :: Html
plain = [shamlet|
$newline never
$doctype 5
<!-- #{nothing}
  here -->
$# nor #{here}
<p .a#{age ann} #b :age ann > 18:.adult :True:title="#{name ann} x" *{[("k", "v")]}
   lang=en>#\{escaped} #{show $ negate -1} #{List.length [1, 2.5]} #{ann.name}
  \#{(+) (age ann) 1} #{fst (name ann, ann)} #{show (read @Int "1")}
$forall (n, Person {name = called, ..}) <- zip "ab" [ann]
  $with older <- age + 1, oldest <- older * 2
    #{n} #{called} #{oldest}
  $maybe whole@(Person _ years _) <- friend
    #{years} #{name whole}
  $nothing
    ^{plain}
$case Page 1
  $of Home
  $of Page 0
    none
  $of Page n
    $if n == 1
      one
    $elseif even n
      even
    $else
      odd
|]

empty :: IO ()
empty = [shamlet||]

linked :: HtmlUrl Place
linked = [hamlet|<a href=@{Page 1} rel=@?{(Home, [(pack "a", pack "b")])}>^{inner}|]
  where inner = [hamlet|<b>|]

anyRenderer :: Html
anyRenderer = [hamlet|<p>|] ()

translated :: HtmlUrlI18n Message Place
translated = [ihamlet|_{Hello} ^{translated} @{Home}|]

-- rejected: not-in-scope "nmae"
page = [shamlet|<p>#{nmae ann}|]

-- rejected: not-in-scope "`x`"
page = [shamlet|
$forall x <- "ab"
  #{x}
#{x}
|]

-- rejected: missing-instance "ToMarkup Person"
page = [shamlet|<p>#{ann}|]

-- rejected: type-mismatch "Maybe"
page = [shamlet|
$maybe years <- age ann
  #{years}
|]

-- rejected: type-mismatch "Bool"
page = [shamlet|<input :name ann:checked>|]

-- rejected: type-mismatch "Place"
page :: HtmlUrl Place
page = [hamlet|<a href=@{Hello}>|]

-- rejected: type-mismatch
page :: HtmlUrlI18n Message Place
page = [ihamlet|_{Home}|]

-- rejected: type-mismatch
page :: Text
page = [shamlet|<p>|]

-- rejected: invalid-template "closing"
page = [shamlet|
<p>
</p>
|]
