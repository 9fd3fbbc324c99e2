import sort from Data.List
