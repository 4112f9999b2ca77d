Mat([1 + w, 3])
