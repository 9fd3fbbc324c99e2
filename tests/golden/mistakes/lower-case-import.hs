import data.list
