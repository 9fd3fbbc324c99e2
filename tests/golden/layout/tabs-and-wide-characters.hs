f = do
	a
        b
  	c
g = "λλ" `seq` do x
                  y
