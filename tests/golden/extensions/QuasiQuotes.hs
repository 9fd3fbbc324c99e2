import Quoters
copy xs = [x|x<-xs] -- |]
