module Rule where
data Box a = Box {content :: a, label :: String}
data Other = Other {other :: Int}

-- accepted
f :: Box Int -> Box Bool
f box = box {content = True}

-- rejected: type-mismatch
f box = box {label = True}

-- rejected: unknown-field
f box = box {label = "", other = 1}
