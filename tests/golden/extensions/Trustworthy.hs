import safe Data.List
