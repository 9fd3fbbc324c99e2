{-# LANGUAGE DataKinds, MagicHash, NegativeLiterals, OverloadedLabels, TemplateHaskell, UnboxedTuples #-}
-- Each of these would read differently without its space.
lambda = \ ~x -> \ !y -> x
hashes = (( # ), ( # 1), (1 # ), ( #label), (# #))
negations = (- 1, -1, - 1#)
names = (' f', 'g, ''T)
labels = do
  #line

type Promoted = '( '[ 'A], ' B', '[])
