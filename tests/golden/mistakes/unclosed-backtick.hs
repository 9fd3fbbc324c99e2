half n = n `div 2
