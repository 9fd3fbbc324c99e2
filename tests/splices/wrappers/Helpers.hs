{-# LANGUAGE TemplateHaskell #-}
module Helpers where
import Control.Lens
import Data.Aeson
import Data.Aeson.TH
import Language.Haskell.TH

options :: Int -> Options
options count = defaultOptions {fieldLabelModifier = drop count}

deriveBoth :: Name -> Q [Dec]
deriveBoth n = (<>) <$> makeLenses n <*> deriveJSON (options 1) n

deriveEach :: [Name] -> Q [Dec]
deriveEach names = fmap concat . traverse one $ names
  where
    one name = do
      optics <- makeLensesWith withSuffix name
      let width = length (nameBase name)
      json <- deriveToJSON (options width) name
      pure (optics ++ json)

withSuffix :: LensRules
withSuffix = lensRules & lensField .~ mappingNamer (pure . (++ "L") . dropWhile (== '_'))

everything :: Name -> DecsQ
everything = makePrisms <> deriveBoth
