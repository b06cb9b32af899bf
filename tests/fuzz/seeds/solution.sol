# Objective
x[0,1] 0.5
y[0] 1
x[1,2] -1e-12
