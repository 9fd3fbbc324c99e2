type data Size = Small | Large
