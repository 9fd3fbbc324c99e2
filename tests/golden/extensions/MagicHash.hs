import GHC.Exts
box x# = (I# 1#, C# 'c'#)
