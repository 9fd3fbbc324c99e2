import Language.Haskell.TH
quotes :: (Q Exp, Q Pat, Q Type, Q [Dec], [Name])
quotes = ([e| 1 |], [p| _ |], [t| Int |], [d| x = 1 |], ['not, ''Int])
