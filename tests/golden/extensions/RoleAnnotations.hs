type role Table nominal _
data Table k v = Table [(k, v)]
