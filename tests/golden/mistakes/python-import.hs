from Data.List import sort
