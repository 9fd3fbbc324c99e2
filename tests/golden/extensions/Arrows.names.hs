call proc rec = proc
