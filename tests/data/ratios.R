function(x) x[-1] / x[-length(x)]
